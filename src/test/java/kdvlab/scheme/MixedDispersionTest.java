package kdvlab.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import kdvlab.analysis.Measure;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The BBM equation and its relatives, against exact solutions. */
class MixedDispersionTest {
  private static final Equation BBM = Equation.kdv(1, 0).withAdvection(1).withMixedDispersion(1);
  private static final Grid LINE = Grid.periodic(-80, 80, 768);
  private static final Grid RING = Grid.periodic(0, 2 * Math.PI, 48);

  static List<Scheme> schemes() {
    return List.of(
        Scheme.spectral(),
        Scheme.gauss(),
        Scheme.spectral().timeStep(0.05),
        Scheme.gauss().timeStep(0.2),
        Simulation.of(Field.of(RING, x -> 0)).scheme());
  }

  private static Field solitaryWave(double c, double t) {
    double k = Math.sqrt(c / (1 + c)) / 2;
    return Field.of(LINE, x -> 3 * c / Math.pow(Math.cosh(k * (x - (1 + c) * t)), 2));
  }

  private static Run run(Field start, Equation equation, Scheme scheme, double end) {
    return Simulation.of(start).equation(equation).scheme(scheme).snapshots(3).runUntil(end);
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void carriesTheSolitaryWave(Scheme scheme) {
    Run run = run(solitaryWave(0.5, 0), BBM, scheme, 10);
    assertThat(run.last().minus(solitaryWave(0.5, 10)).maxNorm()).isLessThan(2e-9);
    assertThat(run.warnings()).isEmpty();
  }

  /** A level of 5 adds 5 to the advection, and the schemes move that speed into the linear rate. */
  @ParameterizedTest
  @MethodSource("schemes")
  void carriesTheSolitaryWaveOnALevel(Scheme scheme) {
    Field level = Field.of(LINE, x -> 5);
    Run run = run(solitaryWave(0.5, 0).plus(level), BBM.withAdvection(-4), scheme, 10);
    assertThat(run.last().minus(level).minus(solitaryWave(0.5, 10)).maxNorm()).isLessThan(2e-9);
  }

  @Test
  void theMovingFrameShowsTheSameWave() {
    Run run = run(solitaryWave(0.5, 0), BBM.inMovingFrame(), Scheme.spectral(), 9);
    assertThat(run.last().minus(solitaryWave(0.5, 3)).maxNorm()).isLessThan(2e-9);
  }

  /** The forcing is what u = sin(2x - t) leaves over in the equation. */
  @ParameterizedTest
  @MethodSource("schemes")
  void dividesEveryOtherTermByTheInertia(Scheme scheme) {
    Equation equation =
        Equation.kdv(1, 0.1)
            .withMixedDispersion(0.5)
            .withViscosity(0.1)
            .withDamping(0.2)
            .withSponge(x -> 1 + Math.cos(x))
            .withForcing(
                (x, t) -> {
                  double u = Math.sin(2 * x - t);
                  return (-3 + 2 * u - 0.8) * Math.cos(2 * x - t) + (1.6 + Math.cos(x)) * u;
                });
    Run run = run(Field.of(RING, x -> Math.sin(2 * x)), equation, scheme, 3);
    assertThat(run.last().minus(Field.of(RING, x -> Math.sin(2 * x - 3))).maxNorm())
        .isLessThan(1e-9);
  }

  @Property(tries = 10, seed = "28")
  void aLinearWaveMovesAtThePhaseSpeed(
      @ForAll @DoubleRange(min = 0, max = 3) double mu,
      @ForAll @DoubleRange(min = -1, max = 1) double beta) {
    Equation linear = Equation.kdv(0, beta).withAdvection(1).withMixedDispersion(mu);
    double speed = (1 - 9 * beta) / (1 + 9 * mu);
    assertThat(linear.phaseSpeed(3)).isCloseTo(speed, within(1e-14));
    Run run = run(Field.of(RING, x -> Math.cos(3 * x)), linear, Scheme.spectral(), 1);
    assertThat(run.last().minus(Field.of(RING, x -> Math.cos(3 * (x - speed)))).maxNorm())
        .isLessThan(1e-12);
  }

  @Test
  void gaussKeepsTheQuadraticInvariantEvenWithLongSteps() {
    Field hump = Field.of(LINE, x -> 2 * Math.exp(-x * x / 16));
    Run rough = run(hump, BBM, Scheme.gauss().stages(1).timeStep(0.25), 40);
    assertThat(change(rough, Measure.I2)).isLessThan(1e-12);
    assertThat(change(rough, Measure.I3)).isGreaterThan(1e-6);
    assertThat(change(rough, Measure.of("u^2", u -> u.integral(v -> v * v)))).isGreaterThan(1e-2);

    Run fine = run(hump, BBM, Scheme.gauss(), 40);
    assertThat(change(fine, Measure.I1)).isLessThan(1e-14);
    assertThat(change(fine, Measure.I2)).isLessThan(1e-12);
    assertThat(change(fine, Measure.I3)).isLessThan(1e-10);
  }

  private static double change(Run run, Measure measure) {
    return Math.abs(measure.value(run.last(), BBM) / measure.value(run.first(), BBM) - 1);
  }
}
