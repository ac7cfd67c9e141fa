package kdvlab.jupyter;

import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import kdvlab.jupyter.help.WholeNumbers;
import kdvlab.support.Call;

/** Warns of each snippet's arithmetic once: before it runs, or after it has defined a method. */
final class CellWarnings {
  private final JShell shell;
  private String checkedSource = "";

  CellWarnings(JShell shell) {
    this.shell = shell;
    shell.onSnippetEvent(event -> checkLatest());
  }

  /** JShell has no event before a snippet runs, but by then it lists the snippet as its last. */
  void checkLatest() {
    KernelPatches.attempt(() -> shell.snippets().reduce((a, b) -> b).ifPresent(this::check));
  }

  /** The snippets of "int a = 1, b = 2" share one string. A cell that is run again has another. */
  @SuppressWarnings("ReferenceEquality")
  private void check(Snippet snippet) {
    if (snippet.source() != checkedSource && shell.status(snippet).isActive()) {
      checkedSource = snippet.source();
      WholeNumbers.warnings(shell, snippet).forEach(Call::warn);
    }
  }
}
