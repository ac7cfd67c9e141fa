package kdvlab.jupyter;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import jdk.jshell.spi.ExecutionControl;
import kdvlab.jupyter.install.KernelBoot;
import kdvlab.support.Call;

/** Connects kdvlab to the Jupyter kernel that it runs in. */
public final class Notebook {
  private static final String JJAVA = "org.dflib.jjava.jupyter.kernel.BaseKernel";

  /** Observer is named on its own, since the kernels import java.util.Observer. */
  private static final String IMPORTS =
      """
      import java.nio.file.*;
      import java.util.function.*;
      import java.util.stream.*;
      import static java.lang.Math.*;
      import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
      import tech.tablesaw.api.*;
      import kdvlab.model.*;
      import kdvlab.scheme.*;
      import kdvlab.waves.*;
      import kdvlab.run.*;
      import kdvlab.run.Observer;
      import kdvlab.analysis.*;
      import kdvlab.plot.*;
      import kdvlab.io.*;
      import kdvlab.ensemble.*;
      import kdvlab.water.*;
      """;

  /** Declared as in a cell, and Math imported on demand, so that a notebook's own names win. */
  private static final String SECH = "double sech(double x) { return 1 / Math.cosh(x); }";

  private static final AtomicBoolean attached = new AtomicBoolean();

  private Notebook() {}

  /**
   * Sets up a plain IJava notebook with kdvlab's imports, figures, tables and progress bar.
   *
   * <p>Call it once, after {@code %classpath}. The kdvlab kernel and JJava do this themselves, and
   * a second call does nothing.
   */
  public static void setUp() {
    if (attached.get()) {
      return;
    }
    if (isPresent(KernelBoot.IJAVA)) {
      attach(IJavaFrontend.running(), () -> {});
    } else if (isPresent(JJAVA)) {
      attach(JJavaFrontend.running(), () -> {});
    } else {
      throw new IllegalStateException(
          "Notebook.setUp() found no JJava or IJava kernel. A plain program can leave it out.");
    }
  }

  /** The task runs on the thread of each cell, before its code. */
  static void attach(Frontend frontend, Runnable beforeCell) {
    if (attached.getAndSet(true)) {
      return;
    }
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    Renderers.register(frontend);
    Consumer<String> warnings = text -> frontend.show(Renderers.warning(text));
    Call.setHost(new Call.Host(warnings, () -> new ProgressBar(frontend), Notebook::isRunningCell));
    frontend.evaluate(IMPORTS + SECH);
    KernelPatches.attempt(() -> KernelPatches.applyAll(frontend, beforeCell));
  }

  /** Both kernels run a cell through JShell's ExecutionControl, on a thread from a pool. */
  static boolean isRunningCell() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getDeclaringClass)
                    .anyMatch(ExecutionControl.class::isAssignableFrom));
  }

  private static boolean isPresent(String name) {
    try {
      Class.forName(name, false, Notebook.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
