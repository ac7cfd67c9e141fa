package kdvlab.run.checks;

import kdvlab.scheme.Scheme;
import kdvlab.scheme.stepping.Problem;

/**
 * A finding with the words that the user was shown. A run keeps a list of these. Of a warning that
 * was read from a file, only the kind and the words are known.
 */
public record Warning(Finding finding, String text) {
  public static Warning of(Finding finding, Problem problem, Scheme scheme) {
    return new Warning(finding, new Sentences(finding, problem, scheme.traits()).text());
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
