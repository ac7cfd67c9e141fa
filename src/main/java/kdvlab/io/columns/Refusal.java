package kdvlab.io.columns;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import kdvlab.support.Call;
import kdvlab.support.Text;

/** A reason not to read a file, with the settings under which that reason no longer holds. */
public final class Refusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** A file may need several settings, and each attempt finds one more. */
  private static final int MOST_ATTEMPTS = 8;

  /** A larger file takes over a second to read, so a remedy is given without trying it. */
  private static final long LARGEST_TRIED = 20_000_000;

  /** Reads a file with these settings. */
  public interface Reader<T> {
    T read(ReadSettings settings) throws IOException;
  }

  private final transient ReadSettings remedy;

  /** The message gives the cause and the advice. The remedy's call is added to it later. */
  public Refusal(ReadSettings remedy, String message, Object... values) {
    super(Text.format(message, values));
    this.remedy = remedy;
  }

  /** A refusal whose remedy reads the values alone, at a sampling interval. */
  public static Refusal withoutPositions(ReadSettings settings, String cause) {
    return new Refusal(
        settings.valuesAlone().downcast(false).sampledEvery(1),
        "%s. For values without positions, give their true interval to sampledEvery",
        cause);
  }

  /** Reads a file. If it is refused, the error ends with a call that was found to read it. */
  public static <T> T readOrAdvise(Reader<T> reader, ReadSettings settings) throws IOException {
    var warnings = new ArrayList<String>();
    try {
      T result = attempt(reader, settings, warnings);
      warnings.stream().distinct().forEach(Call::warn);
      return result;
    } catch (Refusal refusal) {
      throw new IOException(refusal.getMessage() + ". " + refusal.wayOut(reader), refusal);
    }
  }

  private String wayOut(Reader<?> reader) throws IOException {
    ReadSettings next = remedy;
    for (int i = 0; i < MOST_ATTEMPTS && Files.size(next.path()) <= LARGEST_TRIED; i++) {
      try {
        attempt(reader, next, new ArrayList<>());
        return "This call reads the file: " + next.call();
      } catch (Refusal further) {
        next = further.remedy;
      } catch (IOException | IllegalArgumentException other) {
        return Text.format("With %s, another problem remains: %s", next.call(), Text.reason(other));
      }
    }
    return "Try " + next.call();
  }

  private static <T> T attempt(Reader<T> reader, ReadSettings settings, List<String> warnings)
      throws IOException {
    try {
      return Call.collecting(
          warnings,
          () -> {
            try {
              return reader.read(settings);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
