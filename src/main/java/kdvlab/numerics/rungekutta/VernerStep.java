package kdvlab.numerics.rungekutta;

import static kdvlab.numerics.rungekutta.EmbeddedPair.STAGES;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/** One step of an {@link EmbeddedPair} on a {@link SemilinearSystem}. */
public final class VernerStep {
  /** A row of the tableau without its zeros. */
  private static final class Row {
    final double[] weights;
    final Modes[] slopes;

    Row(double[] all, Modes[] allSlopes) {
      int[] used = IntStream.range(0, STAGES).filter(s -> all[s] != 0).toArray();
      weights = Arrays.stream(used).mapToDouble(s -> all[s]).toArray();
      slopes = Arrays.stream(used).mapToObj(s -> allSlopes[s]).toArray(Modes[]::new);
    }

    void addTo(Modes base, double h, @Nullable Modes factor, Modes result) {
      ModeAlgebra.combine(result, base, h, weights, slopes, factor);
    }
  }

  private final Modes zero;
  private final Modes[] slopes;
  private final Modes stage;
  private final Row[] rows = new Row[STAGES];
  private final Row solution;
  private final Row gap;

  public VernerStep(EmbeddedPair pair, int count) {
    zero = new Modes(count);
    slopes = sharedSlopes(pair, count);
    stage = new Modes(count);
    for (int s = 0; s < STAGES; s++) {
      rows[s] = new Row(pair.stageWeights(s), slopes);
    }
    solution = new Row(pair.weights(), slopes);
    gap = new Row(pair.errorWeights(), slopes);
  }

  /** A slope takes over the array of one that no later row needs, so that more fit in the cache. */
  private static Modes[] sharedSlopes(EmbeddedPair pair, int count) {
    var slopes = new Modes[STAGES];
    var free = new ArrayDeque<Modes>();
    for (int s = 0; s < STAGES; s++) {
      for (int earlier = 0; earlier < s; earlier++) {
        if (pair.lastUse(earlier) == s) {
          free.push(slopes[earlier]);
        }
      }
      slopes[s] = free.isEmpty() ? new Modes(count) : free.pop();
    }
    return slopes;
  }

  /** Takes the step and returns the estimate of its error; NaN if it overflowed. */
  public double take(SemilinearSystem system, Modes u, double t, double h, Modes result) {
    system.beginStep(t, h);
    advance(system, u, h, result);
    gap.addTo(zero, h, null, stage);
    return Double.isFinite(ModeAlgebra.norm(result)) ? ModeAlgebra.norm(stage) : Double.NaN;
  }

  /** Takes a step that the system has already begun, without an estimate of its error. */
  public void advance(SemilinearSystem system, Modes u, double h, Modes result) {
    system.slope(0, u, slopes[0]);
    for (int s = 1; s < STAGES; s++) {
      Require.notInterrupted();
      rows[s].addTo(u, h, system.factor(s), stage);
      system.slope(s, stage, slopes[s]);
      ModeAlgebra.multiply(slopes[s], system.inverseFactor(s), true);
    }
    solution.addTo(u, h, system.factor(STAGES - 1), result);
  }
}
