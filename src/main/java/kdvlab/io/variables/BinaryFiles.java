package kdvlab.io.variables;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.CellKind;
import kdvlab.io.columns.ColumnChoice;
import kdvlab.io.columns.Columns;
import kdvlab.io.columns.ReadSettings;
import kdvlab.io.columns.Series;
import kdvlab.io.netcdf.TimeUnits;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;

/** Recognises a binary file by its first bytes. It reads the file, or says which format it is. */
public final class BinaryFiles {
  private static final String DEPTH = "(?i)(.*\\.)?(z|depth|p|pres|pressure)";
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

  /** The chosen series by name, or empty if the file may be text. */
  public static Optional<Map<String, Samples>> read(
      ColumnChoice.Chooser chooser, ReadSettings settings) throws IOException {
    try (RandomAccessFile file = SafeFiles.open(settings.path())) {
      byte[] head = new byte[(int) Math.min(16, file.length())];
      file.readFully(head);
      String start = new String(head, StandardCharsets.ISO_8859_1);
      OTHERS.forEach((magic, format) -> Require.that(!start.startsWith(magic), "it is %s", format));
      if (start.startsWith("MATLAB 5.0")) {
        return Optional.of(samples(MatVariables.of(file), chooser, settings));
      }
      if (start.matches("(?s)(CDF[\u0001\u0002\u0005]|\u0089HDF).*")) {
        return Optional.of(samples(NetcdfVariables.of(settings.path()), chooser, settings));
      }
      Require.that(
          !SafeFiles.extension(settings.path()).equals("mat") || !start.contains("\0\0"),
          "it seems to be a MATLAB 4 file. Save it with save(name, '-v7')");
      return Optional.empty();
    }
  }

  private static Map<String, Samples> samples(
      List<NamedSeries> stored, ColumnChoice.Chooser chooser, ReadSettings settings)
      throws IOException {
    // Variables have no order, so a depth or a pressure is put first, to serve as the position.
    var all = new ArrayList<>(stored);
    all.sort(Comparator.comparing(one -> !one.name().matches(DEPTH)));
    int longest = all.stream().mapToInt(NamedSeries::length).max().orElse(0);
    Require.that(
        longest > 0,
        "it has no variable that is a series of real numbers. Save the samples as a vector");
    List<String> names = all.stream().map(NamedSeries::name).toList();
    // Shorter series, such as the gauges' places, are read only by name.
    List<CellKind> kinds =
        all.stream().map(one -> one.length() == longest ? CellKind.NUMBER : CellKind.WORD).toList();
    ColumnChoice choice = chooser.choose(new Columns(List.of(names), kinds));

    Require.that(
        choice.last() < all.size(), "it has only the variables %s. Choose among them", names);
    int count = choice.values().size();
    NamedSeries first = all.get(choice.values().get(0));
    Require.fitsHeap("Its variables", 40.0 * first.length() * (count + 1), "Read fewer variables");
    double[][] values = new double[count][];
    for (int c = 0; c < count; c++) {
      values[c] = readLike(first, all.get(choice.values().get(c)));
    }
    double[] positions = new double[first.length()];
    if (!settings.hasInterval()) {
      NamedSeries stated = all.get(choice.position());
      positions = TimeUnits.inSeconds(readLike(first, stated), stated.units());
    }
    var series = new Series(choice.values().stream().map(names::get).toList(), settings);
    for (int i = 0; i < positions.length; i++) {
      int sample = i;
      try {
        series.add(
            Require.finite("the position", positions[i]),
            Arrays.stream(values).mapToDouble(column -> column[sample]).toArray());
      } catch (IllegalArgumentException e) {
        throw new IOException("at sample " + (i + 1) + ", " + e.getMessage(), e);
      }
    }
    return series.samples();
  }

  private static double[] readLike(NamedSeries first, NamedSeries other) throws IOException {
    Require.that(
        other.length() == first.length(),
        "%s and %s differ in length. Choose variables of one length",
        other.name(),
        first.name());
    return other.read();
  }
}
