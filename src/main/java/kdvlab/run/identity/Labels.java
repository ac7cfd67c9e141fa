package kdvlab.run.identity;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import kdvlab.run.Run;
import kdvlab.support.Require;

/** Names for the runs that one table or figure compares. */
public final class Labels {
  private Labels() {}

  /** The shortest kind of name that tells the runs apart. */
  public static List<String> of(List<Run> runs) {
    Require.atLeast("The number of runs", runs.size(), 1);
    List<Function<Run, String>> kinds =
        List.of(
            run -> run.scheme().name(),
            run -> run.scheme().toString(),
            run -> run.scheme().name() + ", N = " + run.grid().points(),
            run -> run.equation().toString());
    for (var kind : kinds) {
      List<String> labels = runs.stream().map(kind).toList();
      if (labels.stream().distinct().count() == runs.size()) {
        return labels;
      }
    }
    return IntStream.rangeClosed(1, runs.size()).mapToObj(i -> "run " + i).toList();
  }
}
