package kdvlab.scheme;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.order;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.IntToDoubleFunction;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.waves.Wave;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FarWallTest {
  private static void assertSecondOrder(IntToDoubleFunction error, int cells, double most) {
    double fine = error.applyAsDouble(2 * cells);
    assertThat(order(error.applyAsDouble(cells), fine)).isBetween(1.9, 2.1);
    assertThat(fine).isLessThan(most);
  }

  /** A soliton of speed 1, or its mirror image, which is wide enough to touch both walls. */
  private static Wave soliton(double side) {
    return (x, t) -> 3 / Math.pow(Math.cosh((side * x - t) / 2), 2);
  }

  private static Simulation leaving(double side, int cells) {
    Wave exact = soliton(side);
    Equation equation =
        Equation.kdv(side, side)
            .withWavemaker(t -> exact.value(-4 * side, t))
            .withFarWall(
                t -> exact.value(4 * side, t),
                t -> -side * exact.value(4 * side, t) * Math.tanh((4 - t) / 2));
    return Simulation.of(exact.on(Grid.bounded(-4, 4, cells + 1))).equation(equation);
  }

  private static double largestError(Run run, Wave exact) {
    double largest = 0;
    for (int i = 0; i < run.size(); i++) {
      largest = Math.max(largest, distance(run.field(i), exact.on(run.grid(), run.time(i))));
    }
    return largest;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void aSolitonLeavesThroughTheFarWallAtSecondOrder(double side) {
    // Most snapshots lie between two steps.
    Scheme scheme = Scheme.symplectic().cfl(0.5);
    assertSecondOrder(
        cells ->
            largestError(
                leaving(side, cells).scheme(scheme).snapshots(8).runUntil(6), soliton(side)),
        200,
        2e-3);
  }

  @Test
  void anExtendedRunIsTheSameAsAWholeOne() {
    Simulation simulation = leaving(1, 100).scheme(Scheme.symplectic().timeStep(0.02));
    assertThat(distance(simulation.runUntil(3).extendTo(6).last(), simulation.runUntil(6).last()))
        .isLessThan(1e-10);
  }

  @Test
  void theDefaultStepFollowsAFarWallThatStartsFromRest() {
    Equation equation = Equation.kdv(0, 1).withFarWall(t -> Math.pow(Math.sin(20 * t), 4), t -> 0);
    var simulation =
        Simulation.of(Field.of(Grid.bounded(0, 4, 201), x -> 0)).equation(equation).snapshots(2);
    Run run = simulation.runUntil(5);
    Run fine = simulation.scheme(Scheme.symplectic().timeStep(5e-4)).runUntil(5);
    assertThat(distance(run.last(), fine.last())).isLessThan(0.02);
  }

  /** From sin(pi x) between walls at rest: u = -2 nu w_x / w, where w obeys the heat equation. */
  private static Wave coleHopf(double nu) {
    double[] cosines = new double[30];
    int nodes = 200;
    for (int n = 0; n < cosines.length; n++) {
      for (int i = 0; i < nodes; i++) {
        double angle = Math.PI * (i + 0.5) / nodes;
        cosines[n] += Math.exp(Math.cos(angle) / (2 * Math.PI * nu)) * Math.cos(n * angle);
      }
    }
    return (x, t) -> {
      double w = cosines[0] / 2;
      double slope = 0;
      for (int n = 1; n < cosines.length; n++) {
        double k = n * Math.PI;
        w += cosines[n] * Math.exp(-nu * k * k * t) * Math.cos(k * x);
        slope -= k * cosines[n] * Math.exp(-nu * k * k * t) * Math.sin(k * x);
      }
      return -2 * nu * slope / w;
    };
  }

  @Test
  void burgersEquationBetweenWallsFollowsColeAndHopf() {
    assertSecondOrder(
        cells -> {
          Run run =
              Simulation.of(Field.of(Grid.bounded(0, 1, cells + 1), x -> Math.sin(Math.PI * x)))
                  .equation(Equation.kdv(1, 0).withViscosity(0.1))
                  .snapshots(5)
                  .runUntil(1);
          assertThat(run.warnings()).isEmpty();
          return largestError(run, coleHopf(0.1));
        },
        100,
        1e-4);
  }

  @Property(tries = 6, seed = "28")
  void aBurgersFrontPassesEitherWallAtSecondOrder(
      @ForAll @DoubleRange(min = -1, max = 1) double speed,
      @ForAll @DoubleRange(min = 0.1, max = 0.5) double nu) {
    Wave front = (x, t) -> speed - Math.tanh((x - speed * t) / (2 * nu));
    Equation equation =
        Equation.kdv(1, 0)
            .withViscosity(nu)
            .withWavemaker(t -> front.value(-1, t))
            .withFarWall(t -> front.value(1, t), t -> 0);
    assertSecondOrder(
        cells ->
            largestError(
                Simulation.of(front.on(Grid.bounded(-1, 1, cells + 1)))
                    .equation(equation)
                    .scheme(Scheme.symplectic().cfl(0.5))
                    .snapshots(4)
                    .runUntil(1.5),
                front),
        100,
        5e-3);
  }

  @Test
  void whatCannotRunBetweenWallsIsRefusedByName() {
    var still = Simulation.of(Field.of(Grid.bounded(0, 1, 50), x -> 0));
    refused(() -> still.equation(Equation.kdv(1, 0)).runUntil(1), "dispersion or a viscosity");
    refused(() -> still.equation(Equation.kdv().withMixedDispersion(1)).runUntil(1), "mixed");
    refused(() -> still.equation(Equation.kdv().withFlux(u -> u * u)).runUntil(1), "flux");
    refused(() -> still.equation(Equation.kdv().withSource((x, t, u) -> u)).runUntil(1), "source");
    Equation broken = Equation.kdv().withFarWall(t -> 0, t -> Math.sqrt(0.5 - t));
    assertThatThrownBy(() -> still.equation(broken).runUntil(1))
        .hasMessageContainingAll("far wall's slope", "NaN");
  }
}
