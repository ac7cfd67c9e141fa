package kdvlab.scheme;

import static kdvlab.Checks.distance;
import static kdvlab.Checks.order;
import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import kdvlab.analysis.History;
import kdvlab.analysis.Measure;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.waves.Breather;
import kdvlab.waves.Soliton;
import kdvlab.waves.Wave;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The order of each scheme on each term of the equation. */
class TermsTest {
  private static final Grid RING = Grid.periodic(0, 2 * Math.PI, 16);
  private static final Wave MADE = (x, t) -> 0.5 * Math.sin(x - 2 * t) + 0.2;

  static Stream<Named<UnaryOperator<Equation>>> terms() {
    return Stream.of(
        Named.of("forcing alone", e -> e),
        Named.of("advection", e -> e.withAdvection(0.7)),
        Named.of("cubic", e -> e.withCubic(-1.3)),
        Named.of("viscosity", e -> e.withViscosity(0.05)),
        Named.of("damping", e -> e.withDamping(0.6)),
        Named.of("sponge", e -> e.withSponge(x -> 1 + Math.cos(x))));
  }

  /** Adds the forcing under which MADE is the solution. */
  private static Equation manufactured(Equation e) {
    return e.withForcing(
        (x, t) -> {
          double u = MADE.value(x, t);
          double ux = 0.5 * Math.cos(x - 2 * t);
          double speed =
              -2 + e.advection() + e.nonlinearity() * u + e.cubic() * u * u - e.dispersion();
          return speed * ux
              + e.viscosity() * (u - 0.2)
              + (e.damping() + e.sponge().map(s -> s.at(x)).orElse(0.0)) * u;
        });
  }

  private static double error(Wave exact, Grid grid, Equation equation, Scheme scheme) {
    Run run =
        Simulation.of(exact.on(grid)).equation(equation).scheme(scheme).snapshots(2).runUntil(2);
    return distance(run.last(), exact.on(grid, 2));
  }

  @ParameterizedTest
  @MethodSource("terms")
  void manufacturedSolutionShowsEachOrder(UnaryOperator<Equation> term) {
    Equation e = manufactured(term.apply(Equation.kdv(1, 0.01)));
    Scheme symplectic = Scheme.symplectic().cfl(0.5);
    assertThat(
            order(
                error(MADE, RING.withPoints(64), e, symplectic),
                error(MADE, RING.withPoints(128), e, symplectic)))
        .isBetween(1.9, 2.1);
    GaussScheme gauss = Scheme.gauss().stages(3);
    assertThat(
            order(
                error(MADE, RING, e, gauss.timeStep(0.1)),
                error(MADE, RING, e, gauss.timeStep(0.05))))
        .isBetween(5.8, 6.2);
    SpectralScheme spectral = Scheme.spectral();
    assertThat(
            order(
                error(MADE, RING, e, spectral.timeStep(0.25)),
                error(MADE, RING, e, spectral.timeStep(0.125))))
        .isBetween(8.0, 11.0);
    assertThat(error(MADE, RING, e, spectral)).isLessThan(1e-9);
    assertThat(error(MADE, RING, e, Scheme.gauss())).isLessThan(1e-9);
  }

  @Test
  void allFourSchemesTakeTheConservativeTerms() {
    Grid grid = Grid.periodic(-50, 50, 512);
    Equation gardner = Equation.kdv(2, 1).withCubic(-1.5).withAdvection(0.4);
    Equation modified = Equation.kdv(0, -1).withCubic(-3).withAdvection(0.2);
    List<Wave> waves =
        List.of(Soliton.ofHeight(1.3).equation(gardner), Breather.of(0.4, 0.5).equation(modified));
    for (int i = 0; i < 2; i++) {
      Equation e = i == 0 ? gardner : modified;
      for (Scheme scheme : List.of(Scheme.symplectic().cfl(0.3), Scheme.box().cfl(0.3))) {
        assertThat(
                order(
                    error(waves.get(i), grid.withPoints(1024), e, scheme),
                    error(waves.get(i), grid.withPoints(2048), e, scheme)))
            .isBetween(1.9, 2.1);
      }
      assertThat(error(waves.get(i), grid, e, Scheme.spectral())).isLessThan(1e-7);
      assertThat(error(waves.get(i), grid, e, Scheme.gauss())).isLessThan(1e-7);
    }
  }

  @Test
  void invariantsFollowTheEquationAndTheCubicTermIsDealiased() {
    Field rough = Field.of(RING, x -> Math.cos(7 * x) + Math.sin(5 * x + 1) + Math.cos(x));
    Run run =
        Simulation.of(rough)
            .equation(Equation.kdv(1, 0.01).withCubic(2).withAdvection(3))
            .scheme(Scheme.gauss().timeStep(0.01))
            .snapshots(5)
            .runUntil(1);
    var drift = History.drift(run, Measure.I2, Measure.I3);
    assertThat(drift.doubleColumn(1).abs().max()).isLessThan(1e-12);
    assertThat(drift.doubleColumn(2).abs().max()).isLessThan(1e-11);
  }

  @Test
  void aZeroTermGivesTheSimplerEquation() {
    Field start = MADE.on(RING.withPoints(64));
    Equation zeros = Equation.kdv().withCubic(0).withAdvection(0).withViscosity(0).withDamping(0);
    for (Scheme scheme :
        List.of(
            Scheme.symplectic().cfl(1),
            Scheme.box().cfl(1),
            Scheme.spectral().timeStep(0.002),
            Scheme.gauss().timeStep(0.1))) {
      var plain = Simulation.of(start).scheme(scheme).snapshots(2);
      Field expected = plain.runUntil(0.5).last();
      assertThat(plain.equation(zeros).runUntil(0.5).last()).isEqualTo(expected);
      if (!scheme.name().equals("box")) {
        assertThat(
                distance(
                    plain
                        .equation(zeros.withSponge(x -> 0).withForcing((x, t) -> 0))
                        .runUntil(0.5)
                        .last(),
                    expected))
            .isLessThan(1e-13);
      }
    }
  }

  @Test
  void aForcingThatSwitchesOnLaterMovesAFieldFromRest() {
    Equation e = Equation.kdv(0, 0).withForcing((x, t) -> t > 1 && t < 1.5 ? Math.cos(x) : 0);
    for (Scheme scheme :
        List.of(Scheme.spectral().tolerance(1e-8), Scheme.symplectic().timeStep(0.1))) {
      Field end =
          Simulation.of(Field.of(RING, x -> 0)).equation(e).scheme(scheme).runUntil(4).last();
      assertThat(distance(end, Field.of(RING, x -> 0.5 * Math.cos(x)))).isLessThan(1e-5);
    }
  }

  @Test
  void whatCannotBeHonouredIsRefusedByName() {
    var box = Simulation.of(MADE.on(RING)).scheme(Scheme.box());
    refused(() -> box.equation(Equation.kdv().withViscosity(1)).runUntil(1), "box", "viscosity");
    refused(() -> box.equation(Equation.kdv().withDamping(1)).runUntil(1), "box", "damping");
    refused(() -> box.equation(Equation.kdv().withSponge(x -> 1)).runUntil(1), "box", "sponge");
    refused(
        () -> box.equation(Equation.kdv().withForcing((x, t) -> 1)).runUntil(1), "box", "forcing");
    refused(() -> box.equation(Equation.kdv(1, 0)).runUntil(1), "box", "beta");
    var plain = Simulation.of(MADE.on(RING));
    refused(
        () -> plain.equation(Equation.kdv().withWavemaker(t -> t)).runUntil(1),
        "wavemaker",
        "Grid.bounded");
    refused(() -> plain.equation(Equation.kdv().withViscosity(1)).runUntil(-1), "backward");
    refused(
        () -> plain.equation(Equation.kdv().withSponge(x -> x - 1)).runUntil(1),
        "sponge at x = 0",
        "negative");
    refused(
        () -> plain.equation(Equation.kdv().withForcing((x, t) -> Math.log(-1 - x))).runUntil(1),
        "forcing at x = 0",
        "NaN");
  }
}
