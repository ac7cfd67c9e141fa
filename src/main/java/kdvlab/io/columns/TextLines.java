package kdvlab.io.columns;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import org.jspecify.annotations.Nullable;

/** The lines of a text file in whichever encoding it has, with their numbers. */
final class TextLines implements Closeable {
  /** In characters. Split into cells, a line can take 30 times as many bytes. */
  static final long LONGEST = Math.min(Runtime.getRuntime().maxMemory() / 100, 1 << 30);

  private static final int SNIFFED_BYTES = 1 << 16;
  private static final Pattern COMMENT =
      Pattern.compile("\\s*\"?(#(?!N/A|[A-Z/0]+[!?]|\"[,;\t])|%|!|//|\\*)+");

  /** A cell that starts with a quotation mark, and has no second one before the line ends. */
  private static final Pattern OPEN_QUOTE = Pattern.compile("[,;\t]\"[^\",;\t](?:[^\"]|\"\")*+$");

  private static final Pattern CLOSING_QUOTE =
      Pattern.compile("(?:[^\"]|\"\")*+\"(?=[,;\t\r\n]|$)");

  /** A quotation mark that is not closed within so many characters was a stray one. */
  private static final int LONGEST_NOTE = 4000;

  /**
   * A comment comes without its mark.
   *
   * @param index as the number, but a line break within quotation marks does not count
   */
  record Line(long number, long index, String text, boolean isComment) {}

  private final RandomAccessFile file;
  private final BufferedReader reader;
  private long number;
  private long index;

  TextLines(Path path) throws IOException {
    file = SafeFiles.open(path);
    try {
      var in = new BufferedInputStream(new FileInputStream(file.getFD()));
      in.mark(SNIFFED_BYTES);
      Charset charset = encodingOf(in.readNBytes(SNIFFED_BYTES));
      in.reset();
      reader = new BufferedReader(new LineLimit(in, charset));
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Refuses a line that is too long before it has filled the heap. */
  private final class LineLimit extends InputStreamReader {
    private long length;

    LineLimit(InputStream in, Charset charset) {
      super(in, charset);
    }

    @Override
    public int read(char[] text, int offset, int most) throws IOException {
      Require.notInterrupted();
      int count = super.read(text, offset, most);
      for (int i = offset; i < offset + count; i++) {
        length = text[i] == '\n' || text[i] == '\r' ? 0 : length + 1;
        if (length > LONGEST) {
          throw Require.error(
              "line %s has over %s characters, the most for this heap. Put each sample on a line of"
                  + " its own, or raise the heap (-Xmx)",
              number + 1, LONGEST);
        }
      }
      return count;
    }
  }

  /** Digits are the same in every Windows code page, so a wrong guess there only garbles names. */
  private static Charset encodingOf(byte[] head) throws IOException {
    String start = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
    if (start.equals("ÿþ\0\0") || start.equals("\0\0þÿ")) {
      return Charset.forName("UTF-32");
    }
    if (start.startsWith("ÿþ") || start.startsWith("þÿ")) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    // In UTF-16, every other byte of a digit or a Latin letter is zero.
    if (Math.max(zeros[0], zeros[1]) > head.length / 3
        && Math.min(zeros[0], zeros[1]) <= head.length / 50) {
      return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }
    if (zeros[0] + zeros[1] > 0) {
      throw new IOException("it is not text. Export it as CSV");
    }
    var decoded =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false);
    return decoded.isError() ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
  }

  /** The next line that holds more than separators, or null at the end. */
  @Nullable Line next() throws IOException {
    for (String text = reader.readLine(); text != null; text = reader.readLine()) {
      long start = ++number;
      index++;
      if (!text.isEmpty() && Character.isDigit(text.charAt(0))) {
        return new Line(start, index, withWholeNotes(text), false);
      }
      text = text.replace("\uFEFF", "").replace("\u001A", "");
      var comment = COMMENT.matcher(text);
      if (comment.lookingAt()) {
        return new Line(start, index, text.substring(comment.end()), true);
      }
      if (text.chars().anyMatch(c -> " \t\u00A0,;|\"".indexOf(c) < 0)) {
        return new Line(start, index, Timestamps.withDayFirst(withWholeNotes(text)), false);
      }
    }
    return null;
  }

  /** Joins the lines of a quoted cell that has line breaks in it. */
  private String withWholeNotes(String line) throws IOException {
    if (line.indexOf('"') < 0
        || line.chars().filter(c -> c == '"').count() % 2 == 0
        || !OPEN_QUOTE.matcher("," + line).find()) {
      return line;
    }
    char[] ahead = new char[LONGEST_NOTE];
    reader.mark(LONGEST_NOTE + 1);
    int count = Math.max(0, reader.read(ahead));
    reader.reset();
    Matcher rest = CLOSING_QUOTE.matcher(CharBuffer.wrap(ahead, 0, count));
    var whole = new StringBuilder(line);
    for (long more = rest.lookingAt() ? rest.group().lines().count() : 0; more > 0; more--) {
      whole.append(' ').append(reader.readLine());
      number++;
    }
    return whole.length() == line.length() || whole.length() > LONGEST_NOTE
        ? whole.toString()
        : withWholeNotes(whole.toString());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
