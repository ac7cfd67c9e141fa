package kdvlab.io.runfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Optional;
import kdvlab.model.Field;
import kdvlab.model.Snapshot;
import kdvlab.run.Trajectory;
import kdvlab.run.checks.Finding;
import kdvlab.run.checks.Warning;
import kdvlab.scheme.Integrator;
import kdvlab.support.Call;
import kdvlab.support.Require;

/**
 * A stored run goes on from its last snapshot as the file has it. The checkpoint, which keeps a
 * scheme on its own steps, is used only if a step from it leads to that snapshot.
 */
public final class Checkpoints {
  /** An adaptive scheme starts again with shorter steps than it had reached. */
  private static final int MOST_STEPS = 30;

  /** An adaptive replay takes other steps, and may differ by so many times the tolerance. */
  private static final double TOLERANCES = 300;

  /** A file that was saved again in single precision differs by this share of the field. */
  private static final double SINGLE_PRECISION = 1e-6;

  /** A gap of up to this many times the round-off is not yet taken for an edit. */
  private static final double ROUND_OFFS = 10;

  /** A step's round-off, as shares of the field's range and of its largest value. */
  private static final double ROUND_OFF_OF_RANGE = 1e-11;

  private static final double ROUND_OFF_OF_VALUE = 1e-13;

  private Checkpoints() {}

  /**
   * The run with a checkpoint that agrees with its last snapshot, and a warning if the file was
   * edited.
   */
  public static Trajectory reconciled(Trajectory run) {
    var last = new Snapshot(run.lastTime(), run.last());
    Optional<Field> computed =
        run.checkpoint().time() == last.time()
            ? Optional.of(run.checkpoint().field())
            : Call.collecting(new ArrayList<>(), () -> replayed(run));
    var warnings = new ArrayList<>(run.log().warnings());
    if (computed.isPresent()) {
      double gap = computed.get().minus(last.field()).maxNorm();
      double roundOff = roundOff(run.checkpoint(), last);
      if (gap <= roundOff) {
        return run;
      }
      double harmless =
          TOLERANCES * run.scheme().traits().tolerance()
              + (isSingle(last.field()) ? SINGLE_PRECISION : 0);
      if (gap > ROUND_OFFS * roundOff + harmless * last.field().maxNorm()) {
        var edited =
            Warning.of(
                new Finding(Finding.Kind.EDITED_FILE, gap, last.time()),
                run.problem(),
                run.scheme());
        warnings.add(edited);
        Call.warn(edited);
      }
    }
    return run.restartedAt(last, warnings);
  }

  /** Empty if the scheme does not get from the checkpoint to the last snapshot's time. */
  private static Optional<Field> replayed(Trajectory run) {
    try {
      var replay = new Integrator(run.scheme(), run.problem().startingFrom(run.checkpoint()));
      return Optional.of(
          replay.advanceTo(
              run.lastTime(),
              time ->
                  Require.that(replay.steps() <= MOST_STEPS, "The checkpoint is too far back.")));
    } catch (RuntimeException | OutOfMemoryError unusable) {
      // The run goes on from the snapshot. Any fault but the checkpoint's will show then.
      return Optional.empty();
    }
  }

  /** The round-off of the values, and that of the times, which is large after a late start. */
  private static double roundOff(Snapshot checkpoint, Snapshot last) {
    Field u = last.field();
    double span = Math.abs(last.time() - checkpoint.time());
    double rate = span == 0 ? 0 : u.minus(checkpoint.field()).maxNorm() / span;
    return ROUND_OFF_OF_RANGE * (u.max() - u.min())
        + ROUND_OFF_OF_VALUE * u.maxNorm()
        + 8 * Math.ulp(last.time()) * rate;
  }

  private static boolean isSingle(Field field) {
    return Arrays.stream(field.values()).allMatch(value -> value == (float) value);
  }
}
