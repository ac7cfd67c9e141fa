package kdvlab.jupyter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.UnresolvedReferenceException;
import kdvlab.jupyter.help.Hints;

/**
 * The lines of an error, as a kernel prints them. A kernel passes each line through its styler, and
 * that is the only place where a hint can be added.
 */
final class ErrorText {
  // The styles have no colour, because red and black cannot be read in JupyterLab's dark theme.
  static final String MESSAGE_STYLE = "\033[1m";
  static final String MARK_STYLE = "\033[7m";
  static final String SOURCE_MARGIN = "|   ";

  private static final String PLAIN_STYLE = "\033[0m";

  private final JShell shell;
  private final ShortErrors shortErrors;

  /** For each line of the compiler's messages that is still to be printed, the hint under it. */
  private final Queue<Optional<String>> hints = new ArrayDeque<>();

  /** The lines that explain the latest call of a method with undefined names in it. */
  private final List<String> undefined = new ArrayList<>();

  ErrorText(JShell shell, ShortErrors shortErrors) {
    this.shell = shell;
    this.shortErrors = shortErrors;
    shell.onSnippetEvent(event -> KernelPatches.attempt(() -> prepareHints(event)));
  }

  private void prepareHints(SnippetEvent event) {
    if (event.causeSnippet() != null) {
      return;
    }
    hints.clear();
    undefined.clear();
    if (event.exception() instanceof UnresolvedReferenceException call) {
      explainUndefined(call.getSnippet());
    } else if (event.exception() instanceof EvalException thrown) {
      hints.add(Hints.ofThrown(thrown.getExceptionClassName(), event.snippet().source()));
    } else if (event.status() == Snippet.Status.REJECTED) {
      var given = new HashSet<String>();
      for (Diag error : shell.diagnostics(event.snippet()).toList()) {
        // Both kernels leave out a message's line on the location.
        error
            .getMessage(null)
            .lines()
            .skip(1)
            .filter(line -> !line.trim().startsWith("location:"))
            .forEach(line -> hints.add(Optional.empty()));
        hints.add(Hints.of(error, event.snippet().source()).filter(given::add));
      }
    }
  }

  /** JShell accepts a method with an undefined name in it, and objects only when it is called. */
  private void explainUndefined(DeclarationSnippet method) {
    for (String missing : shell.unresolvedDependencies(method).toList()) {
      // Such as "variable pi" or "method print(double)".
      String name = missing.replaceFirst("\\(.*", "").replaceFirst(".* ", "");
      undefined.add(
          MESSAGE_STYLE
              + method.name()
              + " uses the "
              + missing
              + ", which is not defined."
              + PLAIN_STYLE);
      Hints.ofUndefined(name, method.source()).map(ErrorText::hintLine).ifPresent(undefined::add);
    }
  }

  /**
   * The lines of a stack trace. For an undefined name, JJava would print a trace of its own code.
   */
  List<String> trace(List<String> lines) {
    List<String> shown = List.copyOf(undefined.isEmpty() ? lines : undefined);
    undefined.clear();
    return shown;
  }

  /** One line of a message or of a stack trace. */
  String message(String line) {
    Optional<String> hint = hints.isEmpty() ? Optional.empty() : hints.remove();
    return shortErrors.reworded(line, shell) + hint.map(one -> "\n" + hintLine(one)).orElse("");
  }

  /**
   * The lines that quote some source, with a hint if it is unfinished or uses an undefined name.
   */
  List<String> quotation(String source, List<String> lines) {
    var all = new ArrayList<>(lines);
    Completeness state = shell.sourceCodeAnalysis().analyzeCompletion(source).completeness();
    if (!undefined.isEmpty()) {
      all.addAll(trace(List.of()));
    } else if (!state.isComplete()) {
      Hints.ofUnfinished(source).map(ErrorText::hintLine).ifPresent(all::add);
    }
    return all;
  }

  /** The compiler gives a syntax error no width, so the character at that place is marked. */
  static int endOfMark(String source, int start, int end) {
    boolean isOnText = start < source.length() && !Character.isWhitespace(source.charAt(start));
    return end == start && isOnText ? source.offsetByCodePoints(start, 1) : end;
  }

  private static String hintLine(String hint) {
    return PLAIN_STYLE + MESSAGE_STYLE + "Hint: " + PLAIN_STYLE + hint;
  }
}
