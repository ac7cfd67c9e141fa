package kdvlab.io.runfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Optional;
import kdvlab.model.Field;
import kdvlab.run.Trajectory;
import kdvlab.run.snapshots.Snapshot;
import kdvlab.scheme.Stepper;
import kdvlab.support.Call;
import kdvlab.support.Text;

/**
 * A stored run goes on from its last snapshot as the file has it. The checkpoint, which keeps a
 * scheme on its own steps, is used only if a step from it leads to that snapshot.
 */
public final class Checkpoints {
  /** An adaptive scheme starts again with shorter steps than it had reached. */
  private static final int MOST_STEPS = 30;

  private Checkpoints() {}

  /** The run with a checkpoint that agrees with its last snapshot, and a word on any edit. */
  public static Trajectory reconciled(Trajectory run) {
    var last = new Snapshot(run.lastTime(), run.last());
    Optional<Field> computed =
        run.checkpoint().time() == last.time()
            ? Optional.of(run.checkpoint().field())
            : Call.collecting(new ArrayList<>(), () -> replayed(run));
    var warnings = new ArrayList<>(run.warnings());
    if (computed.isPresent()) {
      double gap = computed.get().minus(last.field()).maxNorm();
      double roundOff = roundOff(run.checkpoint(), last);
      if (gap <= roundOff) {
        return run;
      }
      double tolerance = run.scheme().settings().getOrDefault("tolerance", 0.0);
      double harmless = 300 * tolerance + (isSingle(last.field()) ? 1e-6 : 0);
      if (gap > 10 * roundOff + harmless * last.field().maxNorm()) {
        String word =
            Text.format(
                "The file was edited: its snapshot at t = %s differs by up to %s from what its"
                    + " checkpoint gives. The run goes on from the snapshot as it is.",
                last.time(), Text.number(gap, 2));
        warnings.add(word);
        Call.warn(word);
      }
    }
    return run.restartedAt(last, warnings);
  }

  /** Empty if the scheme does not get from the checkpoint to the last snapshot's time. */
  private static Optional<Field> replayed(Trajectory run) {
    Snapshot from = run.checkpoint();
    try {
      Stepper stepper =
          run.scheme().stepper(from.field(), run.equation(), from.time(), run.schedule().to());
      for (int step = 0; step < MOST_STEPS; step++) {
        if (!run.schedule().isBefore(stepper.advance(), run.lastTime())) {
          return Optional.of(stepper.fieldAt(run.lastTime()));
        }
      }
    } catch (RuntimeException | OutOfMemoryError unusable) {
      // The snapshot serves. A fault that is not the checkpoint's shows when the run goes on.
    }
    return Optional.empty();
  }

  /** That of the values, and that of the times, which is large for a late start. */
  private static double roundOff(Snapshot checkpoint, Snapshot last) {
    Field u = last.field();
    double span = Math.abs(last.time() - checkpoint.time());
    double rate = span == 0 ? 0 : u.minus(checkpoint.field()).maxNorm() / span;
    return 1e-11 * (u.max() - u.min()) + 1e-13 * u.maxNorm() + 8 * Math.ulp(last.time()) * rate;
  }

  private static boolean isSingle(Field field) {
    return Arrays.stream(field.values()).allMatch(value -> value == (float) value);
  }
}
