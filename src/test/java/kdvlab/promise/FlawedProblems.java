package kdvlab.promise;

import static java.lang.Math.*;

import java.util.function.DoubleFunction;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.waves.Wave;

/** Problems that no grid gets right. Each knows its flaw, and how to follow the advice for it. */
final class FlawedProblems extends Draw {
  static final int KINDS = 4;

  private FlawedProblems(long seed) {
    super(seed + (2L << 40));
  }

  static SolvedProblem number(int index) {
    var draw = new FlawedProblems(index);
    return switch (index % KINDS) {
      case 0 -> draw.breaking();
      case 1 -> draw.box();
      case 2 -> draw.forcingThatIsNotPeriodic();
      default -> draw.twoLevels();
    };
  }

  /** A sine wave breaks at t = 1. A small viscosity gives nearly the solution with a shock. */
  private SolvedProblem breaking() {
    Grid grid = ring(2 * PI, 32, 400);
    double shift = between(0.1, 6);
    double end = between(1.1, 4);
    DoubleFunction<SolvedProblem> viscous =
        nu ->
            new SolvedProblem(
                "breaking",
                grid,
                Equation.kdv(1, 0).withViscosity(nu),
                NonlinearProblems.coleHopf(max(nu, 0.002), shift),
                end);
    return viscous.apply(0).flawed(Kind.BREAKING, advice -> viscous.apply(advice.remedy()));
  }

  /** A box anywhere on the ring, which may have one of its jumps on the boundary. */
  private SolvedProblem box() {
    Grid grid = ring(40, 48, 200);
    double half = between(4, 10);
    double centre = random.nextBoolean() ? half - 20 : 40 * random.nextDouble();
    double height = sign() * between(0.2, 1.5);
    double beta = between(0.1, 1);
    double end = between(0.2, 2);
    var solver = new ReferenceSolver(40, k -> -beta * k * k, k -> 0, x -> 0, 512, 0.002);
    Curve phase = x -> cos(PI * (x - centre) / 20) - cos(PI * half / 20);
    double slope = PI / 20 * sin(PI * half / 20);
    DoubleFunction<SolvedProblem> smoothed =
        width ->
            new SolvedProblem(
                "box",
                grid,
                Equation.kdv(1, beta),
                solver.from(x -> height * step(phase.at(x) / slope, width)),
                end);
    return smoothed.apply(0).flawed(Kind.JUMP, advice -> smoothed.apply(advice.remedy()));
  }

  private static double step(double x, double width) {
    return width > 0 ? (1 + tanh(x / width)) / 2 : x > 0 ? 1 : 0;
  }

  private SolvedProblem forcingThatIsNotPeriodic() {
    Grid grid = ring(40, 48, 200);
    int periods = 1 + random.nextInt(4);
    double strength = between(0.02, 0.2);
    double nu = between(0.05, 0.5);
    double end = between(1, 8);
    DoubleFunction<SolvedProblem> forced =
        count -> {
          Curve forcing = x -> strength * sin(2 * PI * count * x / 40);
          Wave exact =
              new ReferenceSolver(40, k -> -k * k, k -> nu * k * k, forcing, 1024, 0.01)
                  .from(x -> 0);
          Equation equation = Equation.kdv().withViscosity(nu).withForcing((x, t) -> forcing.at(x));
          return new SolvedProblem("forcing that is not periodic", grid, equation, exact, end);
        };
    return forced
        .apply(periods + between(0.1, 0.9))
        .flawed(Kind.SOURCE_NOT_PERIODIC, advice -> forced.apply(periods));
  }

  /** The kink of the modified KdV equation, or a viscous shock. */
  private SolvedProblem twoLevels() {
    double a = between(0.3, 0.8);
    double end = between(0.5, 4);
    Grid grid = ring(60, 128, 300);
    SolvedProblem step =
        random.nextBoolean()
            ? new SolvedProblem(
                "two levels",
                grid,
                Equation.kdv(0, 1).withCubic(-6),
                (x, t) -> a * tanh(a * (x + 2 * a * a * t)),
                end)
            : new SolvedProblem(
                "two levels",
                grid,
                Equation.kdv(1, 0).withViscosity(0.5),
                (x, t) -> a - a * tanh(a * (x - a * t)),
                end);
    return step.flawed(Kind.TWO_LEVELS, advice -> step.withMarginsWidenedTo(advice.remedy()));
  }
}
