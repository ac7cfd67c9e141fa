package kdvlab.run.snapshots;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import kdvlab.model.Field;
import kdvlab.model.Snapshot;

/** Keeps every snapshot on the heap, or only the first and the latest. */
public final class MemoryStore implements Store {
  private final List<Double> times;
  private final List<Field> fields;
  private final boolean keepsAll;

  public MemoryStore(List<Double> times, List<Field> fields, boolean keepsAll) {
    this.times = new ArrayList<>(times);
    this.fields = new ArrayList<>(fields);
    this.keepsAll = keepsAll;
  }

  @Override
  public void add(Snapshot snapshot, Supplier<Snapshot> checkpoint) {
    if (!keepsAll && times.size() > 1) {
      times.remove(1);
      fields.remove(1);
    }
    fields.add(snapshot.field());
    times.add(snapshot.time());
  }

  @Override
  public void stoppedAt(Snapshot state) {
    add(state, () -> state);
  }

  @Override
  public List<Double> times() {
    return times;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public String whereKept() {
    return keepsAll ? "Simulation.stopped() has the run so far." : "";
  }
}
