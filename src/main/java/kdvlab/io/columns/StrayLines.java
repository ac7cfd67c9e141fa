package kdvlab.io.columns;

import java.util.ArrayList;
import java.util.List;
import kdvlab.io.columns.TextLines.Line;
import kdvlab.support.Warn;
import org.jspecify.annotations.Nullable;

/** The lines since the latest row that are no rows. They are a footer, unless a row follows. */
final class StrayLines {
  /** A file has only a few marks for gaps, and each is short. */
  private static final int MOST_MARKS = 3;

  private static final int LONGEST_MARK = 40;

  private final ReadSettings settings;
  private long count;
  private String firstCause = "";
  private boolean holdNumbers;

  /** Texts that stand where a value should, and the cause that goes with the first. */
  private final List<String> words = new ArrayList<>();

  private String wordCause = "";

  StrayLines(ReadSettings settings) {
    this.settings = settings;
  }

  /** The word is the text in place of a value, if nothing else is wrong with the line. */
  void add(Line line, List<String> cells, String cause, @Nullable String word) {
    String placed = "on line " + line.number() + ", " + cause;
    firstCause = count++ == 0 ? placed : firstCause;
    holdNumbers = holdNumbers || Separator.numbersIn(cells) > 0;
    if (word != null
        && word.length() <= LONGEST_MARK
        && words.size() < MOST_MARKS
        && !words.contains(word)) {
      wordCause = words.isEmpty() ? placed : wordCause;
      words.add(word);
    }
  }

  /** Returns how many lines are lost before a row, if the settings allow that. */
  long endAtRow() {
    long lost = count;
    if (!words.isEmpty() || (lost > 0 && settings.longestGap() == 0)) {
      throw refusal();
    }
    count = 0;
    holdNumbers = false;
    return lost;
  }

  String firstCause() {
    return firstCause;
  }

  void warnOfFooter() {
    Warn.when(
        holdNumbers,
        "The end of the file was taken for a footer, because %s. Lines left out: %s.",
        firstCause,
        count);
  }

  private Refusal refusal() {
    return words.isEmpty()
        ? new Refusal(
            settings.fillingGaps(1),
            "%s. Correct the line, or let fillingGaps leave it out",
            firstCause)
        : new Refusal(
            settings.missing(words),
            "%s. Correct the line, or name that text as a mark for a gap",
            wordCause);
  }
}
