package kdvlab.io.runfile;

import java.util.AbstractList;
import java.util.Objects;
import java.util.function.IntFunction;
import kdvlab.model.Field;

/** A run's snapshots, each of which is fetched only when it is asked for. */
final class FieldsOnDisk extends AbstractList<Field> {
  private final int size;
  private final IntFunction<Field> fetch;

  FieldsOnDisk(int size, IntFunction<Field> fetch) {
    this.size = size;
    this.fetch = fetch;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Field get(int index) {
    return fetch.apply(Objects.checkIndex(index, size));
  }
}
