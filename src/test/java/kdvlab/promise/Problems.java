package kdvlab.promise;

import static java.lang.Math.*;

import java.util.List;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.waves.Breather;
import kdvlab.waves.CnoidalWave;
import kdvlab.waves.MultiSoliton;
import kdvlab.waves.Soliton;
import kdvlab.waves.Wave;

/** Seeded problems with answers in closed form, on grids from far too coarse to fine. */
final class Problems extends Draw {
  static final int KINDS = 11;

  private Problems(long seed) {
    super(seed);
  }

  static SolvedProblem number(int index) {
    var draw = new Problems(index);
    return switch (index % KINDS) {
      case 0 -> draw.waveTrain();
      case 1 -> draw.smallDispersion();
      case 2 -> draw.forced("steady forcing");
      case 3 -> draw.forced("oscillating forcing");
      case 4 -> draw.forced("switched forcing");
      case 5 -> draw.wavemaker();
      case 6 -> draw.cutSoliton();
      case 7 -> draw.background();
      case 8 -> draw.extremeScales();
      case 9 -> draw.decay();
      default -> draw.cubic();
    };
  }

  /** Under equations that only the Fourier schemes take. */
  static SolvedProblem ofAnyDispersion(int index) {
    var draw = new Problems(-1L - index);
    return switch (index % 4) {
      case 0 -> draw.kawahara();
      case 1 -> draw.benjaminOno();
      case 2 -> draw.intermediateLongWave();
      default -> draw.rotationAndDecay();
    };
  }

  private SolvedProblem kawahara() {
    Wave exact =
        (x, t) ->
            105.0 / 169 * pow(cosh(IEEEremainder(x - 36 * t / 169, 120) / (2 * sqrt(13))), -4);
    return new SolvedProblem(
        "Kawahara",
        ring(120, 12, 200),
        Equation.kdv().withPhaseSpeed(k -> -pow(k, 4)),
        exact,
        between(10, 300));
  }

  private SolvedProblem benjaminOno() {
    double p = between(0.3, 2);
    int periods = 1 + random.nextInt(3);
    Wave exact = (x, t) -> 2 * Math.sinh(p) / (cosh(p) - cos(x - t / Math.tanh(p)));
    return new SolvedProblem(
        "Benjamin-Ono",
        ring(2 * PI * periods, 5 * periods, 150 * periods),
        Equation.kdv(1, 0).withPhaseSpeed(k -> -k),
        exact,
        between(0.5, 6));
  }

  private SolvedProblem intermediateLongWave() {
    double depth = between(0.5, 2.5);
    double speed = 1 / depth - 1 / Math.tan(depth);
    Wave exact = (x, t) -> 2 * sin(depth) / (cosh(IEEEremainder(x - speed * t, 40)) + cos(depth));
    return new SolvedProblem(
        "intermediate long wave",
        ring(40, 16, 400),
        Equation.kdv(1, 0).withPhaseSpeed(k -> 1 / depth - k / Math.tanh(k * depth)),
        exact,
        between(1, 15));
  }

  /** A linear packet on rotating water, whose long waves may gain while its short ones decay. */
  private SolvedProblem rotationAndDecay() {
    double width = between(0.7, 4);
    double f = between(0.05, 1);
    double gain = random.nextBoolean() ? 0 : between(0.01, 0.3);
    double stiff = between(1e-4, 1);
    Curve rate = k -> stiff * pow(k, 4) - gain * k * k * sqrt(stiff);
    Wave exact =
        (x, t) ->
            IntStream.range(1, 120)
                .mapToDouble(j -> 2 * PI * j / 40)
                .map(
                    k ->
                        k
                            * exp(-k * k * width * width / 4 - rate.at(k) * t)
                            * sin(
                                k
                                    * (x
                                        - (sqrt(9.81 * Math.tanh(k) / k)
                                                + f * f / (2 * sqrt(9.81) * k * k))
                                            * t)))
                .sum();
    Equation equation =
        Equation.whitham(1).with(Term.NONLINEARITY, 0.0).withRotation(f).withDecayRate(rate);
    // The start is odd, so it has no mean on any of the grids.
    return new SolvedProblem(
        "rotation and decay", ring(40, 12, 300), equation, exact, between(1, 20));
  }

  private SolvedProblem waveTrain() {
    Equation equation = Equation.kdv(sign() * between(0.5, 6), sign() * between(0.3, 2));
    int periods = 1 + random.nextInt(12);
    double height = between(0.5, 100) * abs(equation.dispersion() / equation.nonlinearity()) / 10;
    Wave wave = CnoidalWave.of(height, 8).equation(equation);
    return new SolvedProblem(
        "wave train",
        ring(8 * periods, 3 * periods + 2, 64 * periods),
        equation,
        wave,
        between(1, 10));
  }

  /** The hump n (n + 1) sech^2 is exactly n solitons, which come apart. */
  private SolvedProblem smallDispersion() {
    int count = 2 + random.nextInt(3);
    Equation equation = Equation.kdv(6, 1.0 / (count * (count + 1)));
    List<Soliton> solitons =
        IntStream.rangeClosed(1, count)
            .mapToObj(j -> Soliton.ofHeight(2 * j * j * equation.dispersion()).equation(equation))
            .toList();
    return new SolvedProblem(
        "small dispersion",
        ring(32, 40, 700),
        equation,
        MultiSoliton.of(solitons),
        between(0.1, 1.2));
  }

  /** A linear wave, mode by mode, under the forcing exp(-x^2 / width^2) cos(omega t). */
  private SolvedProblem forced(String kind) {
    double width = between(1.5, 5);
    double end = between(3, 40);
    double omega = kind.startsWith("oscillating") ? between(0.5, 8) : 0;
    boolean switched = kind.startsWith("switched");
    double on = switched && random.nextBoolean() ? end * between(0.05, 0.5) : 0;
    double off = switched ? on + end * between(3e-4, 0.45) : end;
    double speed = sign() * between(0.05, 1);
    double beta = between(0.05, 1);
    Equation equation =
        Equation.kdv(0, beta)
            .withAdvection(speed)
            .withForcing(
                (x, t) -> t >= on && t <= off ? exp(-x * x / (width * width)) * cos(omega * t) : 0);
    Wave exact =
        (x, t) -> {
          double span = max(0, min(t, off) - on);
          double sum = 0;
          for (int j = 0; j < 90 && span > 0; j++) {
            double k = 2 * PI * j / 60;
            double weight = (j == 0 ? 1 : 2) * width * sqrt(PI) / 60 * exp(-pow(k * width / 2, 2));
            double own = speed * k - beta * k * k * k;
            for (double detuning : new double[] {own + omega, own - omega}) {
              double gathered = detuning == 0 ? span : 2 * sin(detuning * span / 2) / detuning;
              sum += weight / 2 * gathered * cos(k * x - own * t + detuning * (on + span / 2));
            }
          }
          return sum;
        };
    return new SolvedProblem(kind, ring(60, 10, 300), equation, exact, end);
  }

  /** A soliton, or a linear packet, that enters through the wall. */
  private SolvedProblem wavemaker() {
    Grid grid = Grid.bounded(0, 90, (int) between(40, 1500));
    if (random.nextBoolean()) {
      double speed = between(0.4, 1.5);
      Soliton soliton = Soliton.ofSpeed(speed).at(-25);
      Equation equation = Equation.kdv().withWavemaker(t -> soliton.value(0, t));
      return new SolvedProblem("wavemaker", grid, equation, soliton, between(28, 55) / speed);
    }
    double carrier = between(0.2, 1.5);
    Wave packet =
        (x, t) ->
            IntStream.rangeClosed(-35, 35)
                .mapToDouble(j -> carrier + 0.03 * j)
                .map(
                    k ->
                        exp(-pow(4 * (k - carrier), 2))
                            * cos(k * (x + 35 - (1 - 0.01 * k * k) * t)))
                .sum();
    Equation equation =
        Equation.kdv(0, 0.01).withAdvection(1).withWavemaker(t -> packet.value(0, t));
    return new SolvedProblem("wavemaker", grid, equation, packet, between(40, 75));
  }

  private SolvedProblem cutSoliton() {
    Soliton soliton = Soliton.ofSpeed(between(0.015, 0.7)).at(40 * random.nextDouble() - 20);
    return new SolvedProblem(
        "cut soliton", ring(40, 24, 400), Equation.kdv(), soliton, between(2, 150));
  }

  /** A level moves a soliton by its own speed, which the advection cancels in part. */
  private SolvedProblem background() {
    double height = between(1e-8, 1);
    double level = sign() * between(0.1, 3);
    Equation still = Equation.kdv(1, height / 3).withAdvection(level * between(0.01, 1));
    Soliton soliton = Soliton.ofHeight(height).equation(still);
    double end = between(1, 10);
    Wave exact = (x, t) -> level + soliton.value(IEEEremainder(x - soliton.position(t), 50), 0);
    return new SolvedProblem(
        "background",
        ring(50, 20, 500),
        still.withAdvection(still.advection() - level),
        exact,
        end);
  }

  private SolvedProblem extremeScales() {
    double height = between(1e-170, 1) * between(1, 1e170);
    double length = between(1e-9, 1e9);
    double time = between(1e-9, 1e9);
    Equation equation = Equation.kdv(3 * length / time / height, pow(length, 3) / time);
    Wave exact = (x, t) -> height / pow(cosh(IEEEremainder(x / length - t / time, 50) / 2), 2);
    double startTime = random.nextBoolean() ? 0 : time * between(1e3, 2e9);
    return new SolvedProblem(
        "extreme scales",
        ring(50 * length, 20, 500),
        equation,
        exact,
        between(1, 20) * time,
        startTime);
  }

  /** A linear Gaussian under viscosity and damping. */
  private SolvedProblem decay() {
    double width = between(0.7, 4);
    double nu = between(0.003, 1);
    double gamma = random.nextBoolean() ? 0 : between(0.01, 2);
    Wave exact =
        (x, t) ->
            IntStream.range(0, 120)
                .mapToDouble(j -> 2 * PI * j / 40)
                .map(
                    k ->
                        (k == 0 ? 1 : 2)
                            * exp(-k * k * (width * width / 4 + nu * t) - gamma * t)
                            * cos(k * (x + 0.3 * k * k * t)))
                .sum();
    Equation equation = Equation.kdv(0, 0.3).withViscosity(nu).withDamping(gamma);
    return new SolvedProblem("decay", ring(40, 12, 400), equation, exact, between(1, 30));
  }

  private SolvedProblem cubic() {
    Breather breather = Breather.of(between(0.3, 1.2), between(0.5, 0.8));
    Equation gardner = Equation.kdv(6, 1).withCubic(-6);
    boolean breathes = random.nextBoolean();
    return new SolvedProblem(
        "cubic",
        ring(70, 40, 700),
        breathes ? breather.equation() : gardner,
        breathes ? breather : Soliton.ofHeight(between(0.4, 0.999)).equation(gardner),
        between(0.3, 4));
  }
}
