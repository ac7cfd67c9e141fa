package kdvlab.run.checks;

import java.util.stream.Stream;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.stepping.Problem;

/** A finding with the words that the user was shown. A run keeps a list of these. */
public record Warning(Finding finding, String text) {
  public static Warning of(Finding finding, Problem problem, Scheme scheme) {
    return new Warning(finding, new Sentences(finding, problem, scheme.traits()).text());
  }

  /** A warning from a file, which keeps its text and at most the name of its kind. */
  public static Warning stored(String kindName, String text) {
    Finding.Kind kind =
        Stream.of(Finding.Kind.values())
            .filter(known -> known.name().equals(kindName))
            .findFirst()
            .orElse(Finding.Kind.STORED_TEXT);
    return new Warning(new Finding(kind, 0, 0, 0, text), text);
  }

  public Finding.Kind kind() {
    return finding.kind();
  }

  public boolean isAbout(Finding.Topic topic) {
    return finding.topic() == topic;
  }

  @Override
  public String toString() {
    return text;
  }
}
