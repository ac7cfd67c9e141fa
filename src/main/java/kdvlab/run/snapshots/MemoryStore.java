package kdvlab.run.snapshots;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import kdvlab.model.Field;
import kdvlab.model.Snapshot;

/** Keeps every snapshot on the heap, or only the first and the latest. */
public record MemoryStore(List<Double> times, List<Field> fields, boolean keepsAll)
    implements Store {
  public MemoryStore {
    times = new ArrayList<>(times);
    fields = new ArrayList<>(fields);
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
  public String whereKept() {
    return keepsAll ? "Simulation.stopped() has the run so far." : "";
  }
}
