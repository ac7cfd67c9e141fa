package kdvlab;

import static kdvlab.Checks.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Map;
import kdvlab.analysis.Gauges;
import kdvlab.analysis.Measure;
import kdvlab.analysis.Samples;
import kdvlab.analysis.Scattering;
import kdvlab.io.RunFile;
import kdvlab.io.netcdf.NetcdfParser;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Term;
import kdvlab.run.Simulation;
import kdvlab.run.identity.Fingerprint;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.waves.Breather;
import kdvlab.waves.CnoidalWave;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A term that only its description knows is written down everywhere, and dropped nowhere. */
class UnknownTermTest {
  private static final Term INVENTED =
      new Term("invented", Term.Side.LEFT, "u_xxxxx", Term.Shape.NUMBER, "made-up dispersion");
  private static final Term DRAG =
      new Term("drag", Term.Side.RIGHT, "-d(x) u^2", Term.Shape.OVER_X, "drag");

  private final Field start = Field.of(Grid.periodic(0, 2 * Math.PI, 32), x -> 0.01 * Math.cos(x));
  private final Equation equation = Equation.kdv().withAdvection(1).with(INVENTED, -0.5);
  private final Simulation simulation = Simulation.of(start).equation(equation).snapshots(2);

  @Test
  void itShowsInTheFormulaAndTheFingerprint() {
    Equation dragged = equation.with(DRAG, (Curve) x -> 1);
    assertThat(dragged).hasToString("u_t + u_x + u u_x + u_xxx - 0.5 u_xxxxx = -d(x) u^2");
    assertThat(dragged.isConservative()).isFalse();
    Fingerprint print = Fingerprint.of(simulation.equation(dragged), 0, 1);
    assertThat(
            print.differenceFrom(
                Fingerprint.of(simulation.equation(dragged.with(INVENTED, 2.0)), 0, 1)))
        .hasValue("its invented is -0.5, not 2.0");
    assertThat(
            print.differenceFrom(
                Fingerprint.of(simulation.equation(dragged.with(DRAG, (Curve) x -> 2)), 0, 1)))
        .hasValue("it has another drag");
  }

  @Test
  void whateverDoesNotKnowItRefusesItByName() {
    for (String name : Schemes.names()) {
      Scheme scheme = Schemes.of(name, Map.of("timeStep", 0.1, "stages", 2.0)).orElseThrow();
      refused(() -> simulation.scheme(scheme).runUntil(1), name, "invented");
    }
    refused(() -> Soliton.ofSpeed(1).equation(equation), "soliton", "invented");
    refused(() -> CnoidalWave.of(1, 10).equation(equation), "cnoidal", "invented");
    refused(() -> Breather.of(1, 1).equation(equation), "breather", "invented");
    refused(() -> Scattering.solitonAmplitudes(start, equation), "Scattering", "invented");
    refused(() -> Measure.I3.value(start, equation), "I3", "invented");
    Samples record = Samples.of(start.grid().positions(), start.values()).tapered(0.5);
    refused(() -> Gauges.downstream(record, equation, 1), "downstream", "invented");
    refused(() -> equation.with(DRAG, (Curve) x -> 1).inMovingFrame(), "frame", "drag");
  }

  @Test
  void aTermThatDampsShortWavesCannotRunBackward() {
    var stiff = new Term("stiff", Term.Side.RIGHT, "-u_xxxx", Term.Shape.NUMBER, "made-up decay");
    refused(
        () -> simulation.equation(Equation.kdv().with(stiff, 1.0)).runUntil(-1),
        "backward",
        "stiff");
  }

  @Test
  void aFileHoldsItAndAReaderThatLacksItSaysSo(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("invented.nc");
    RunFile.save(
        simulation.scheme(Scheme.custom("still", (u, e, t, dt) -> u).timeStep(1)).runUntil(1),
        file);
    try (var in = new RandomAccessFile(file.toFile(), "r")) {
      assertThat(NetcdfParser.parse(in).attributes())
          .containsEntry("invented", -0.5)
          .containsEntry("format_version", 2.0);
    }
    assertThatThrownBy(() -> RunFile.load(file))
        .hasMessageContainingAll("'invented'", "newer kdvlab");
  }
}
