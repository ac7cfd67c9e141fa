package kdvlab.io.variables;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kdvlab.analysis.Samples;
import kdvlab.io.columns.ReadSettings;
import kdvlab.io.netcdf.NetcdfFile;
import kdvlab.io.netcdf.StoredArray;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;

/** Recognises a binary file by its first bytes. It reads the file, or says which format it is. */
public final class BinaryFiles {
  private static final String TO_CSV = ". Export it as CSV";
  private static final Map<String, String> OTHERS =
      Map.ofEntries(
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
  public static Optional<Map<String, Samples>> read(ReadSettings settings) throws IOException {
    Optional<List<StoredArray>> arrays = arraysIn(settings.path());
    return arrays.isEmpty()
        ? Optional.empty()
        : Optional.of(LineReader.read(arrays.get(), settings));
  }

  private static Optional<List<StoredArray>> arraysIn(Path path) throws IOException {
    String start;
    try (RandomAccessFile file = SafeFiles.open(path)) {
      byte[] head = new byte[(int) Math.min(16, file.length())];
      file.readFully(head);
      start = new String(head, StandardCharsets.ISO_8859_1);
    }
    OTHERS.forEach((magic, format) -> Require.that(!start.startsWith(magic), "it is %s", format));
    if (start.startsWith("MATLAB 5.0")) {
      return Optional.of(MatVariables.of(path));
    }
    if (start.startsWith("MATLAB 7.")) {
      return Optional.of(Mat73Variables.of(path));
    }
    if (start.matches("(?s)CDF[\u0001\u0002\u0005].*")
        || start.startsWith(NetcdfFile.HDF5_SIGNATURE)) {
      return Optional.of(NetcdfFile.read(path).arrays());
    }
    Require.that(
        !SafeFiles.extension(path).equals("mat") || !start.contains("\0\0"),
        "it seems to be a MATLAB 4 file. Save it with save(name, '-v7')");
    return Optional.empty();
  }
}
