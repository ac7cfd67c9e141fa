package kdvlab.water;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import kdvlab.analysis.Samples;
import kdvlab.io.DataFile;
import org.junit.jupiter.api.Test;

/**
 * Repeats the comparison with the laboratory records of Dingemans (1994), in docs/validation.md.
 * The records are not part of kdvlab. They are the file Dingemans.csv in the repository
 * NumericalMathematics/DispersiveShallowWater.jl, and this command checks them:
 *
 * <pre>mvn test -Dtest=DingemansTest -Ddingemans=path/to/Dingemans.csv</pre>
 *
 * <p>Maven writes the errors to target/surefire-reports/kdvlab.water.DingemansTest-output.txt.
 */
class DingemansTest {
  private static final double STILL_LEVEL = 0.8;
  private static final double FIRST_GAUGE = 3.04;

  /** In seconds. By then the waves have reached the last gauge. */
  private static final double FROM = 45;

  private static final double TO = 68;

  @Test
  void theErrorsAtTheGaugesAreThePublishedOnes() {
    String path = System.getProperty("dingemans", "");
    if (path.isEmpty()) {
      String reason =
          "The comparison with Dingemans' bar is skipped, because its records are not part of"
              + " kdvlab. Give their file with -Ddingemans=path/to/Dingemans.csv.";
      System.out.println(reason);
      abort(reason);
    }
    List<Samples> measured =
        IntStream.rangeClosed(1, 6)
            .mapToObj(n -> DataFile.read(Path.of(path), "time", "x" + n).minus(STILL_LEVEL))
            .toList();
    Channel bar = ChannelTest.BAR;
    Channel viscous = bar.withBoundaryLayers(1e-6);
    System.out.println("Relative L2 errors at gauges 2 to 6 of Dingemans' bar:");
    check(bar.withKdvDispersion(), measured, 0.106, 0.106, 0.684, 0.908, 0.965);
    check(bar, measured, 0.109, 0.083, 0.371, 0.336, 0.263);
    check(viscous.withKdvDispersion(), measured, 0.105, 0.101, 0.636, 0.866, 0.924);
    check(viscous, measured, 0.108, 0.085, 0.346, 0.302, 0.232);
  }

  private static void check(Channel channel, List<Samples> measured, double... published) {
    Samples first = measured.get(0).tapered(1 / 60.0);
    List<Samples> predicted = channel.carry(first, FIRST_GAUGE, ChannelTest.gauges());
    double[] errors = new double[published.length];
    Arrays.setAll(errors, i -> relativeError(predicted.get(i), measured.get(i + 1)));
    var rounded = Arrays.stream(errors).mapToObj(e -> String.format(Locale.ROOT, "%.3f", e));
    System.out.println(rounded.toList() + " " + channel);
    assertThat(errors).as(channel.toString()).containsExactly(published, within(5e-4));
  }

  private static double relativeError(Samples predicted, Samples measured) {
    double error = 0;
    double size = 0;
    for (double t : measured.positions()) {
      if (t >= FROM && t <= TO) {
        error += Math.pow(predicted.at(t) - measured.at(t), 2);
        size += Math.pow(measured.at(t), 2);
      }
    }
    return Math.sqrt(error / size);
  }
}
