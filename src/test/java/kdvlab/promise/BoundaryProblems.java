package kdvlab.promise;

import static java.lang.Math.cosh;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;

import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.waves.Wave;

/** Exact waves that pass through a wall or an open end. */
final class BoundaryProblems extends Draw {
  static final int KINDS = 4;

  private BoundaryProblems(long seed) {
    super(seed + (3L << 40));
  }

  static SolvedProblem number(int index) {
    var draw = new BoundaryProblems(index);
    return switch (index % KINDS) {
      case 0 -> draw.solitonAtTheFarWall();
      case 1 -> draw.frontBetweenWalls();
      case 2 -> draw.leavingSoliton();
      default -> draw.kink();
    };
  }

  private static Wave soliton(double speed) {
    return (x, t) -> 3 * speed * pow(cosh(sqrt(speed) * (x - speed * t) / 2), -2);
  }

  private SolvedProblem solitonAtTheFarWall() {
    double speed = between(0.3, 1.5);
    Wave exact = soliton(speed);
    Equation equation =
        Equation.kdv()
            .withWavemaker(t -> exact.value(-10, t))
            .withFarWall(
                t -> exact.value(10, t),
                t -> -sqrt(speed) * tanh(sqrt(speed) * (10 - speed * t) / 2) * exact.value(10, t));
    Grid grid = Grid.bounded(-10, 10, (int) between(16, 800));
    return new SolvedProblem("far wall", grid, equation, exact, between(4, 12) / speed);
  }

  private SolvedProblem frontBetweenWalls() {
    double nu = between(0.05, 1);
    double speed = sign() * between(0.1, 1);
    Wave exact = (x, t) -> speed - tanh((x - speed * t) / (2 * nu));
    Equation equation =
        Equation.kdv(1, 0)
            .withViscosity(nu)
            .withWavemaker(t -> exact.value(-5, t))
            .withFarWall(t -> exact.value(5, t), t -> 0);
    Grid grid = Grid.bounded(-5, 5, (int) between(12, 800));
    return new SolvedProblem("front between walls", grid, equation, exact, between(0.5, 4));
  }

  /** A narrow margin sends part of the soliton back. */
  private SolvedProblem leavingSoliton() {
    double speed = between(0.4, 1);
    return open("leaving soliton", Equation.kdv(), soliton(speed), between(20, 90) / speed);
  }

  private SolvedProblem kink() {
    double a = between(0.3, 1);
    Wave exact = (x, t) -> a * tanh(a * (x + 2 * a * a * t));
    return open("kink", Equation.kdv(0, 1).withCubic(-6), exact, between(1, 8));
  }

  /** The interval from -25 to 25, with a margin of 17 points or more on each side. */
  private SolvedProblem open(String kind, Equation equation, Wave exact, double end) {
    double spacing = between(0.3, 1.5);
    double width = spacing * (int) between(17, 60 / spacing + 17);
    Grid grid = Grid.periodic(-25 - width, 25 + width, (int) ((50 + 2 * width) / spacing));
    return new SolvedProblem(kind, grid, equation, exact, end).withOpenEnds(width);
  }
}
