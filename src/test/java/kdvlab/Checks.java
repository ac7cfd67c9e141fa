package kdvlab;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import kdvlab.model.Field;
import kdvlab.support.Call;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Phrases that many tests share. */
public final class Checks {
  private Checks() {}

  public static double distance(Field first, Field second) {
    return first.minus(second).maxNorm();
  }

  public static double order(double coarseError, double fineError) {
    return Math.log(coarseError / fineError) / Math.log(2);
  }

  public static void refused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(words);
  }

  public static List<String> warningsOf(Runnable work) {
    var warnings = new ArrayList<String>();
    return Call.collecting(
        warnings,
        () -> {
          work.run();
          return warnings;
        });
  }
}
