package kdvlab.run.snapshots;

import java.util.List;
import java.util.function.Supplier;
import kdvlab.model.Field;
import kdvlab.model.Snapshot;
import kdvlab.run.checks.Warning;

/** Where the snapshots of a run go: memory, a file, or nowhere. */
public interface Store {
  /** The checkpoint is the last whole step up to the snapshot; a store need not ask for it. */
  void add(Snapshot snapshot, Supplier<Snapshot> checkpoint);

  default void keepWarnings(List<Warning> all) {}

  /** A run stopped between two snapshots, at this state. */
  default void stoppedAt(Snapshot state) {}

  List<Double> times();

  List<Field> fields();

  /** A sentence on where to find a run that stopped; empty if it is not worth keeping. */
  String whereKept();
}
