package kdvlab;

import static kdvlab.Checks.distance;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kdvlab.ensemble.Ensemble;
import kdvlab.io.RunFile;
import kdvlab.model.Grid;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.scheme.Scheme;
import kdvlab.waves.Soliton;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Release 1.1 wrote these files with its default, the spectral scheme. They go on with it. */
class EarlierDefaultTest {
  private static final Grid GRID = Grid.periodic(-30, 30, 128);
  @TempDir Path folder;

  private static Simulation member(long seed) {
    return Simulation.of(Soliton.ofSpeed(0.5).at(Math.floorMod(seed, 3)).on(GRID)).snapshots(3);
  }

  private Path copyOf(String name) throws IOException {
    return Files.copy(Path.of("src/test/resources/formats", name), folder.resolve(name));
  }

  @Test
  void aRunGoesOnWithTheSpectralScheme() throws IOException {
    assertThat(member(0).runUntil(2).scheme().name()).isEqualTo("gauss");
    Run run = RunFile.extend(copyOf("run-with-no-scheme-named.nc"), 4, member(0));
    assertThat(run.scheme().name()).isEqualTo("spectral");
    assertThat(distance(run.last(), Soliton.ofSpeed(0.5).on(GRID, 4))).isLessThan(1e-7);
  }

  @Test
  void anEnsembleGoesOnWithTheSpectralScheme() throws IOException {
    Path file = copyOf("ensemble-with-no-scheme-named.kdv");
    Ensemble automatic = Ensemble.of(3, EarlierDefaultTest::member);
    Ensemble spectral = Ensemble.of(3, seed -> member(seed).scheme(Scheme.spectral()));
    assertThat(lastSkewness(automatic.keptIn(file)))
        .isEqualTo(lastSkewness(spectral))
        .isNotEqualTo(lastSkewness(automatic));
  }

  private static double lastSkewness(Ensemble ensemble) {
    var column = ensemble.runUntil(2).table().doubleColumn("skewness");
    return column.get(column.size() - 1);
  }
}
