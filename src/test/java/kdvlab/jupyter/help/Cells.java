package kdvlab.jupyter.help;

import java.util.function.Consumer;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;

/** One real JShell for all tests of this package, with some of a notebook's imports. */
final class Cells {
  static final JShell SHELL = JShell.builder().executionEngine("local").build();

  static {
    run(
        """
        import java.util.*;
        import static java.lang.Math.*;
        import kdvlab.model.*;
        import kdvlab.plot.*;
        import kdvlab.run.*;
        import kdvlab.scheme.*;
        int n = 101;
        var width = 40;
        double c = 0.5;
        double[] a = {1, 2, 3};
        var list = new ArrayList<Double>();
        var grid = Grid.periodic(0, 1, 8);
        var field = Field.of(grid, x -> x);
        """,
        snippet -> {});
  }

  private Cells() {}

  /** Runs a cell as a kernel does, up to its first error. It returns what was left unfinished. */
  static String run(String cell, Consumer<Snippet> afterEach) {
    var part = SHELL.sourceCodeAnalysis().analyzeCompletion(cell);
    while (part.completeness().isComplete()) {
      Snippet snippet = SHELL.eval(part.source()).get(0).snippet();
      afterEach.accept(snippet);
      if (SHELL.status(snippet) == Snippet.Status.REJECTED) {
        return "";
      }
      part = SHELL.sourceCodeAnalysis().analyzeCompletion(part.remaining());
    }
    return part.remaining().strip();
  }
}
