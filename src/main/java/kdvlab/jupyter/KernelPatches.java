package kdvlab.jupyter;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;

/** Changes a kernel or JShell by reflection, where they offer no hook. */
final class KernelPatches {
  private KernelPatches() {}

  interface Change {
    void apply() throws ReflectiveOperationException, IOException;
  }

  /** No patch is essential, so a kernel whose insides differ simply runs without it. */
  static void attempt(Change change) {
    try {
      change.apply();
    } catch (ReflectiveOperationException | IOException | RuntimeException | LinkageError e) {
      System.getLogger("kdvlab").log(System.Logger.Level.DEBUG, "The kernel stays as it is.", e);
    }
  }

  static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  /** Puts an object of a subclass into a field, with the state of the one that was there. */
  static void substitute(Object holder, Field place, Object successor)
      throws ReflectiveOperationException {
    Object present = place.get(holder);
    for (Field part : place.getType().getDeclaredFields()) {
      if (!Modifier.isStatic(part.getModifiers())) {
        part.setAccessible(true);
        part.set(successor, part.get(present));
      }
    }
    place.set(holder, successor);
  }
}
