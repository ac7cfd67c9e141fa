package kdvlab.bench;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Simulation;
import kdvlab.waves.CnoidalWave;
import kdvlab.waves.RandomSea;
import kdvlab.waves.Soliton;
import kdvlab.waves.SolitonGas;

/** A problem of the kind that people bring, with no scheme named. */
public record Ordinary(String name, Simulation simulation, double endTime) {
  public static List<Ordinary> all() {
    var kdv = Equation.kdv();
    var zabusky = Equation.kdv(1, 0.022 * 0.022);
    var sea = RandomSea.gaussian(0.2, 0.15).variance(0.0225);
    double[] noise = new SplittableRandom(1).doubles(201, -1, 1).toArray();
    return List.of(
        of("One soliton, short", Soliton.ofSpeed(0.5).on(Grid.periodic(-40, 40, 256)), kdv, 20),
        of("One soliton, long", Soliton.ofSpeed(0.5).on(Grid.periodic(-50, 50, 512)), kdv, 1000),
        twoSolitons(1024),
        twoSolitons(8192),
        of("A small gas", SolitonGas.of(6).on(Grid.periodic(-200, 200, 2048)), kdv, 400),
        of("Zabusky and Kruskal", field(0, 2, 256, x -> cos(PI * x)), zabusky, 3.6 / PI),
        of("The same, long and fine", field(0, 2, 2048, x -> cos(PI * x)), zabusky, 30.4 / PI),
        of(
            "A hump that splits",
            field(-60, 60, 1024, x -> 6 / pow(cosh(x), 2)),
            Equation.kdv(6, 1),
            1),
        of("A Gaussian that radiates", field(-100, 100, 1024, x -> exp(-x * x / 4)), kdv, 20),
        of("A trough", field(-200, 200, 2048, x -> -exp(-x * x / 16)), kdv, 40),
        of("A dispersive shock", field(-200, 200, 2048, x -> box(x, 80, 2)), kdv, 60),
        of("A shock from a gentle step", field(-300, 300, 2048, x -> box(x, 100, 10)), kdv, 150),
        of(
            "A shock from a sharp step",
            field(-100, 100, 2048, x -> box(x, 30, 0.5)),
            Equation.kdv(6, 1),
            3),
        of("A sea, short", sea.on(Grid.periodic(-250, 250, 2048)), kdv, 20),
        of("A sea, long", sea.on(Grid.periodic(-250, 250, 2048)), kdv, 400),
        of("A faint sea", sea.variance(1e-6).on(Grid.periodic(-250, 250, 1024)), kdv, 1000),
        of("A cnoidal wave", CnoidalWave.of(1, 20).on(Grid.periodic(0, 80, 512)), kdv, 200),
        of(
            "Shallow water",
            field(-1, 1, 256, x -> 1 + sin(2 * PI * x)),
            Equation.shallowWater(1),
            1),
        of(
            "Gardner's equation",
            field(-100, 100, 1024, x -> exp(-x * x / 100)),
            kdv.withCubic(-0.8),
            100),
        of(
            "Whitham's equation",
            field(-100, 100, 2048, x -> 0.1 * exp(-x * x / 25)),
            Equation.whitham(1),
            30),
        of(
            "A moving obstacle",
            field(-200, 200, 1024, x -> 0),
            kdv.withForcing((x, t) -> 0.05 * x * exp(-x * x / 8)),
            60),
        of(
            "A forcing of noise",
            field(0, 1, 128, x -> sin(2 * PI * x)),
            Equation.kdv(-6, 0.1).withForcing((x, t) -> noise[(int) (400 * t)] * cos(4 * PI * x)),
            0.5),
        of(
            "A sponge",
            field(-100, 100, 1024, x -> 2 * exp(-x * x / 9)),
            kdv.withSponge(x -> pow(sin(PI * x / 200), 20)),
            60),
        of(
            "A viscous bore",
            field(-100, 100, 1024, x -> box(x, 40, 3)),
            kdv.withViscosity(0.1),
            50),
        of(
            "Burgers' equation",
            field(0, 2 * PI, 512, x -> sin(x)),
            Equation.kdv(1, 0).withViscosity(0.03),
            3),
        of(
            "A damped soliton",
            Soliton.ofSpeed(1).on(Grid.periodic(-100, 100, 1024)),
            kdv.withDamping(0.01),
            100),
        of(
            "Rotation",
            field(-200, 200, 2048, x -> (1 - x * x / 8) * exp(-x * x / 16)),
            kdv.withAdvection(1).withRotation(0.14).inMovingFrame(),
            60));
  }

  public static Ordinary twoSolitons(int points) {
    var grid = Grid.periodic(-100, 100, points);
    Field start = Soliton.ofSpeed(1.1).at(-30).on(grid).plus(Soliton.ofSpeed(0.4).at(-10).on(grid));
    return of("Two solitons on " + points + " points", start, Equation.kdv(), 60);
  }

  private static Ordinary of(String name, Field start, Equation equation, double endTime) {
    return new Ordinary(name, Simulation.of(start).equation(equation), endTime);
  }

  private static Field field(double left, double right, int points, DoubleUnaryOperator u) {
    return Field.of(Grid.periodic(left, right, points), u);
  }

  private static double box(double x, double halfWidth, double edge) {
    return (tanh((x + halfWidth) / edge) - tanh((x - halfWidth) / edge)) / 2;
  }
}
