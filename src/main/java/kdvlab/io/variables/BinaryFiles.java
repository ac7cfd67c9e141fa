package kdvlab.io.variables;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.ColumnChoice;
import kdvlab.io.columns.Heading;
import kdvlab.io.columns.Kind;
import kdvlab.io.columns.Series;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;

/** Knows a binary file by its first bytes, and reads it or refuses it by its format's name. */
public final class BinaryFiles {
  private static final String TO_CSV = ". Export it as CSV";
  private static final Map<String, String> OTHERS =
      Map.ofEntries(
          Map.entry("MATLAB 7.3", "a MATLAB 7.3 (HDF5) file. Save it with save(name, '-v7')"),
          Map.entry(
              "PK\u0003\u0004",
              "a ZIP archive, as Excel's .xlsx, .ods and NumPy's .npz are" + TO_CSV),
          Map.entry("ÐÏ\u0011à", "an old Office file, such as Excel's .xls" + TO_CSV),
          Map.entry("\u0093NUMPY", "a NumPy .npy file. Save it with numpy.savetxt"),
          Map.entry("PAR1", "a Parquet file" + TO_CSV),
          Map.entry("ARROW1", "an Arrow or Feather file" + TO_CSV),
          Map.entry("TDSm", "a LabVIEW TDMS file" + TO_CSV),
          Map.entry("SQLite format", "an SQLite database" + TO_CSV),
          Map.entry("\u0080\u0004", "a Python pickle" + TO_CSV),
          Map.entry("\u0080\u0005", "a Python pickle" + TO_CSV),
          Map.entry("\u001f\u008b", "a gzip archive. Unpack it first"),
          Map.entry("RIFF", "a RIFF file, such as WAV" + TO_CSV),
          Map.entry("%PDF-", "a PDF document" + TO_CSV),
          Map.entry("\u0089PNG", "a PNG picture, which holds no samples"));

  private BinaryFiles() {}

  /** Empty for what may be text. */
  public static Optional<Map<String, Samples>> read(
      Path path, ColumnChoice.Chooser chooser, Series.Options options) throws IOException {
    try (RandomAccessFile file = SafeFiles.open(path)) {
      byte[] head = new byte[(int) Math.min(16, file.length())];
      file.readFully(head);
      String start = new String(head, StandardCharsets.ISO_8859_1);
      for (var format : OTHERS.entrySet()) {
        if (start.startsWith(format.getKey())) {
          throw new IOException("it is " + format.getValue());
        }
      }
      if (start.startsWith("MATLAB 5.0")) {
        return Optional.of(samples(MatVariables.of(file), chooser, options));
      }
      if (start.matches("(?s)(CDF[\u0001\u0002\u0005]|\u0089HDF).*")) {
        return Optional.of(samples(NetcdfVariables.of(file), chooser, options));
      }
      Require.that(
          !SafeFiles.extension(path).equals("mat") || !start.contains("\0\0"),
          "it seems to be a MATLAB 4 file. Save it with save(name, '-v7')");
      return Optional.empty();
    }
  }

  private static Map<String, Samples> samples(
      List<NamedSeries> stored, ColumnChoice.Chooser chooser, Series.Options options)
      throws IOException {
    // The order of variables means nothing, so a cast's positions are known by their name.
    List<NamedSeries> all =
        stored.stream()
            .sorted(
                Comparator.comparing(
                    one -> !one.name().matches("(?i)(.*\\.)?(z|depth|p|pres|pressure)")))
            .toList();
    int longest = all.stream().mapToInt(NamedSeries::length).max().orElse(0);
    Require.that(longest > 0, "it has no variable that is a series of real numbers");
    List<String> names = all.stream().map(NamedSeries::name).toList();
    // Shorter series, such as the gauges' places, are read only by name.
    List<Kind> kinds =
        all.stream().map(one -> one.length() == longest ? Kind.NUMBER : Kind.WORD).toList();
    ColumnChoice choice = chooser.choose(new Heading(List.of(names), kinds));
    var chosen = new ArrayList<>(choice.values());
    if (choice.position() != ColumnChoice.COUNTED) {
      chosen.add(choice.position());
    }
    Require.that(Collections.max(chosen) < all.size(), "it has only the variables %s", names);
    NamedSeries first = all.get(chosen.get(0));
    Require.fitsHeap("Its variables", 40.0 * first.length() * chosen.size(), "Read fewer");
    double[][] columns = new double[chosen.size()][];
    for (int c = 0; c < columns.length; c++) {
      NamedSeries variable = all.get(chosen.get(c));
      Require.that(
          variable.length() == first.length(),
          "%s has %s values, but %s has %s",
          variable.name(),
          variable.length(),
          first.name(),
          first.length());
      columns[c] = variable.values().read(c == choice.values().size());
    }
    return collected(
        columns,
        new Series(choice.values().stream().map(names::get).toList(), options),
        choice.values().size());
  }

  /** The positions, if any, come after the values. */
  private static Map<String, Samples> collected(double[][] columns, Series series, int count)
      throws IOException {
    double[] row = new double[count];
    for (int i = 0; i < columns[0].length; i++) {
      for (int c = 0; c < count; c++) {
        row[c] = columns[c][i];
      }
      try {
        series.add(
            columns.length > count ? Require.finite("the position", columns[count][i]) : 0, row);
      } catch (IllegalArgumentException e) {
        throw new IOException("at sample " + (i + 1) + ", " + e.getMessage(), e);
      }
    }
    return series.samples();
  }
}
