package kdvlab.promise;

import static java.lang.Math.*;

import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Forcing;
import kdvlab.waves.Wave;

/**
 * Forced, decaying, unstable and chaotic problems. Their answers are made exact by a forcing, or
 * come from the Cole-Hopf formula or from {@link ReferenceSolver}.
 */
final class NonlinearProblems extends Draw {
  static final int KINDS = 8;

  private static final Curve FLAME_FRONT = k -> pow(k, 4) - k * k;
  private static final Equation KURAMOTO_SIVASHINSKY =
      Equation.kdv(1, 0).withDecayRate(FLAME_FRONT);

  private NonlinearProblems(long seed) {
    super(seed + (1L << 40));
  }

  static SolvedProblem number(int index) {
    var draw = new NonlinearProblems(index);
    return switch (index % KINDS) {
      case 0 -> draw.forcedCrest();
      case 1 -> draw.obstacle();
      case 2 -> draw.burgers();
      case 3 -> draw.decayingHump();
      case 4 -> draw.unstableSteadyWave();
      case 5 -> draw.unstableFlame();
      case 6 -> draw.chaoticFlame();
      default -> draw.chaoticWaves();
    };
  }

  /** The crest exp(p cos(x - c t)) travels and pulsates, because the forcing is what that takes. */
  private SolvedProblem forcedCrest() {
    double p = between(0.5, 12);
    double c = sign() * between(0.1, 2);
    double omega = between(0.3, 4);
    double beta = between(0.01, 0.5);
    double nu = random.nextBoolean() ? 0 : between(0.005, 0.2);
    Wave exact = (x, t) -> (1 + sin(omega * t) / 2) * exp(p * (cos(x - c * t) - 1));
    Forcing forcing =
        (x, t) -> {
          double s = p * sin(x - c * t);
          double q = p * cos(x - c * t);
          double shape = exp(q - p);
          double u = (1 + sin(omega * t) / 2) * shape;
          return omega / 2 * cos(omega * t) * shape
              + u * ((c - u) * s + beta * s * (1 + 3 * q - s * s) - nu * (s * s - q));
        };
    Equation equation = Equation.kdv(1, beta).withViscosity(nu).withForcing(forcing);
    return new SolvedProblem(
        "forced crest", ring(2 * PI, 8, 128), equation, exact, between(0.5, 10));
  }

  /** A flow over a bump, which sends solitons upstream. */
  private SolvedProblem obstacle() {
    double height = between(0.02, 0.3);
    double speed = sign() * between(0.02, 0.5);
    Curve bump = x -> height * x * exp(-x * x / 8);
    Wave exact = new ReferenceSolver(60, k -> speed - k * k, k -> 0, bump, 512, 0.01).from(x -> 0);
    Equation equation = Equation.kdv().withAdvection(speed).withForcing((x, t) -> bump.at(x));
    return new SolvedProblem("obstacle", ring(60, 24, 300), equation, exact, between(2, 20));
  }

  private SolvedProblem burgers() {
    double nu = between(0.01, 0.5);
    return new SolvedProblem(
        "Burgers",
        ring(2 * PI, 10, 600),
        Equation.kdv(1, 0).withViscosity(nu),
        coleHopf(nu, 0),
        between(0.3, 6));
  }

  /** The solution of Burgers' equation that starts as sin(x - shift). */
  static Wave coleHopf(double nu, double shift) {
    return (x, t) -> {
      if (t == 0) {
        return sin(x - shift);
      }
      double reach = t + 12 * sqrt(nu * t);
      double spacing = sqrt(nu * t / (1 + t)) / 2;
      double weights = 0;
      double sum = 0;
      for (double d = -reach; d < reach; d += spacing) {
        double weight = exp((cos(x - shift - d) - d * d / (2 * t)) / (2 * nu));
        weights += weight;
        sum += weight * d / t;
      }
      return sum / weights;
    };
  }

  /** A hump splits into solitons while viscosity and damping wear them down. */
  private SolvedProblem decayingHump() {
    double beta = between(0.05, 1);
    double nu = between(0.002, 0.2);
    double gamma = random.nextBoolean() ? 0 : between(0.005, 0.2);
    double height = sign() * between(0.3, 1.5);
    Wave exact =
        new ReferenceSolver(40, k -> -beta * k * k, k -> nu * k * k + gamma, x -> 0, 512, 0.01)
            .from(x -> height * exp(-x * x / 9));
    Equation equation = Equation.kdv(1, beta).withViscosity(nu).withDamping(gamma);
    return new SolvedProblem("decaying hump", ring(40, 20, 400), equation, exact, between(2, 25));
  }

  /** A forcing holds a solitary wave in place, and the slightest error grows. */
  private SolvedProblem unstableSteadyWave() {
    double height = between(1.2, 1.5);
    Wave exact = (x, t) -> height / pow(cosh(x), 2);
    Forcing forcing =
        (x, t) -> {
          double s = pow(cosh(x), -2);
          return height * s * tanh(x) * ((18 * height - 24) * s - 4);
        };
    Equation equation = Equation.kdv(-9, -1).withAdvection(6).withForcing(forcing);
    return new SolvedProblem(
        "unstable steady wave", ring(30, 80, 300), equation, exact, between(1, 18));
  }

  /** A forcing carries one sine wave, beside which all the growing waves start from round-off. */
  private SolvedProblem unstableFlame() {
    double length = between(15, 50);
    double k = 2 * PI * (1 + random.nextInt(5)) / length;
    double a = between(0.1, 2);
    double omega = between(0.05, 0.5);
    Wave exact = (x, t) -> a * sin(k * x - omega * t);
    Forcing forcing =
        (x, t) -> {
          double u = exact.value(x, t);
          return (k * u - omega) * a * cos(k * x - omega * t) + FLAME_FRONT.at(k) * u;
        };
    return new SolvedProblem(
        "unstable flame",
        ring(length, 24, 128),
        KURAMOTO_SIVASHINSKY.withForcing(forcing),
        exact,
        between(20, 300));
  }

  private SolvedProblem chaoticFlame() {
    double length = between(25, 70);
    Wave exact =
        new ReferenceSolver(length, k -> 0, FLAME_FRONT, x -> 0, 256, 0.02)
            .from(threeWaves(length));
    return new SolvedProblem(
        "chaotic flame", ring(length, 20, 200), KURAMOTO_SIVASHINSKY, exact, between(20, 250));
  }

  /** Two kinds of dispersion that cancel at one wavelength let the waves exchange energy. */
  private SolvedProblem chaoticWaves() {
    double s = between(1.2, 1.8);
    Wave exact =
        new ReferenceSolver(20 * PI, k -> k * k - s * k, k -> 0, x -> 0, 512, 0.01)
            .from(threeWaves(20 * PI));
    Equation equation = Equation.kdv(1, -1).withPhaseSpeed(k -> -s * k);
    return new SolvedProblem(
        "chaotic waves", ring(20 * PI, 64, 256), equation, exact, between(20, 200));
  }

  private Curve threeWaves(double length) {
    double k = 2 * PI / length;
    double a = between(0.5, 1);
    double phase = 2 * PI * random.nextDouble();
    return x -> a * (cos(3 * k * x) + sin(5 * k * x + phase) / 2 + cos(k * x) / 2);
  }
}
