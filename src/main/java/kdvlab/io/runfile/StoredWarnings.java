package kdvlab.io.runfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kdvlab.run.checks.Finding;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.run.checks.Warning;

/** A run's warnings as a file holds them: a line of text for each, and a list of their kinds. */
final class StoredWarnings {
  /**
   * Releases 1.0 and 1.1 stored no kinds, so their fixed texts are part of the old format. The
   * first pattern that fits a line gives its kind. Rewording today's warnings does not touch this
   * table.
   */
  private static final List<Map.Entry<String, Kind>> OLD_FORMAT =
      List.of(
          Map.entry("The wave is under-resolved.* off by about .*", Kind.MEASURED_ERROR),
          Map.entry("The wave is under-resolved.*", Kind.LARGE_ERROR),
          Map.entry("The start (jumps|has a corner).*", Kind.BOUNDARY_JUMP),
          Map.entry("The start is an exact wave.*", Kind.OTHER_EQUATION));

  private StoredWarnings() {}

  static String kindsOf(List<Warning> warnings) {
    return warnings.stream().map(warning -> warning.kind().name()).collect(Collectors.joining(" "));
  }

  /** The kinds count only if there is still one for each line, since a user may edit the file. */
  static List<Warning> of(List<String> lines, List<String> kinds) {
    var warnings = new ArrayList<Warning>();
    for (String line : lines) {
      Stream<Kind> fitting =
          kinds.size() == lines.size()
              ? Stream.of(Kind.values())
                  .filter(kind -> kind.name().equals(kinds.get(warnings.size())))
              : OLD_FORMAT.stream()
                  .filter(old -> line.matches(old.getKey()))
                  .map(Map.Entry::getValue);
      warnings.add(
          new Warning(new Finding(fitting.findFirst().orElse(Kind.STORED_TEXT), 0, 0), line));
    }
    return warnings;
  }
}
