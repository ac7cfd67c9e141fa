package kdvlab.promise;

import static java.lang.Math.IEEEremainder;
import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import kdvlab.model.Equation;
import kdvlab.waves.Wave;

/** Seeded problems with mixed dispersion, a flux or a source, whose answers are in closed form. */
final class TermProblems extends Draw {
  static final int KINDS = 6;

  private TermProblems(long seed) {
    super(seed);
  }

  static SolvedProblem number(int index) {
    var draw = new TermProblems(28_000_000L + index);
    return switch (index % KINDS) {
      case 0 -> draw.bbm();
      case 1 -> draw.power();
      case 2 -> draw.steepeningTrain();
      case 3 -> draw.varyingSpeed();
      case 4 -> draw.front();
      default -> draw.narrowSource();
    };
  }

  private SolvedProblem bbm() {
    double c = between(0.1, 3);
    double mu = between(0.3, 3);
    double k = sqrt(c / (mu * (1 + c))) / 2;
    double length = 30 / k;
    Wave exact = (x, t) -> 3 * c * pow(cosh(k * IEEEremainder(x - (1 + c) * t, length)), -2);
    Equation equation = Equation.kdv(1, 0).withAdvection(1).withMixedDispersion(mu);
    return new SolvedProblem("BBM", ring(length, 16, 300), equation, exact, between(1, 40));
  }

  /** The solitary wave of speed 1 under |u|^p u_x. Schamel's equation has p = 1/2. */
  private SolvedProblem power() {
    int halves = new int[] {1, 3, 4, 6}[random.nextInt(4)];
    double p = halves / 2.0;
    double height = pow((p + 1) * (p + 2) / 2, 1 / p);
    Wave exact = (x, t) -> height * pow(cosh(p * IEEEremainder(x - t, 48) / 2), -2 / p);
    Equation equation =
        Equation.kdv(0, 1)
            .withFlux(
                u -> {
                  double flux = u / (p + 1);
                  for (int i = 0; i < halves; i++) {
                    flux *= sqrt(abs(u));
                  }
                  return flux;
                });
    return new SolvedProblem(
        "power of u", ring(48, 16, 130 * halves), equation, exact, between(0.1, 1));
  }

  /** A sine under u^4 u_x alone, before it breaks. It has only odd harmonics, which can alias. */
  private SolvedProblem steepeningTrain() {
    int periods = 1 + random.nextInt(8);
    Wave exact =
        (x, t) -> {
          double u = 0;
          for (int i = 0; i < 80; i++) {
            u = sin(x - u * u * u * u * t);
          }
          return u;
        };
    return new SolvedProblem(
        "steepening train",
        ring(2 * PI * periods, 2 * periods + 3, 120 * periods),
        Equation.kdv(0, 0).withFlux(u -> u * u * u * u * u / 5),
        exact,
        between(0.02, 0.4));
  }

  /** Under the flux c(x) u, the product c u is constant along dx/dt = c. */
  private SolvedProblem varyingSpeed() {
    double depth = between(0.05, 0.8);
    int ripples = 1 + random.nextInt(12);
    Wave exact =
        (x, t) -> (1 + depth * cos(ripples * x)) * cos(x + depth * sin(ripples * x) / ripples - t);
    return new SolvedProblem(
        "varying speed",
        ring(2 * PI, 6, 40 * ripples),
        Equation.kdv(0, 0).withFlux((x, t, u) -> u / (1 + depth * cos(ripples * x))),
        exact,
        between(0.5, 4));
  }

  /** Logistic growth at each point turns a gentle wave into steep fronts. */
  private SolvedProblem front() {
    double steepness = between(0.5, 6);
    double speed = sign() * between(0.1, 2);
    Wave exact = (x, t) -> 1 / (1 + exp(2 + steepness * cos(x - speed * t) - t));
    return new SolvedProblem(
        "logistic source",
        ring(2 * PI, 5, 200),
        Equation.kdv(0, 0).withAdvection(speed).withSource((x, t, u) -> u * (1 - u)),
        exact,
        between(0.5, 5));
  }

  /** A source that takes a smooth wave away in one narrow place. */
  private SolvedProblem narrowSource() {
    double width = between(0.03, 0.5);
    double centre = between(0.1, 1);
    return new SolvedProblem(
        "narrow source",
        ring(2 * PI, 8, 500),
        Equation.kdv(0, 0).withSource((x, t, u) -> -exp(-pow((x - centre) / width, 2)) * u),
        (x, t) -> cos(x) * exp(-t * exp(-pow((x - centre) / width, 2))),
        between(0.3, 3));
  }
}
