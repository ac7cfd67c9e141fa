package kdvlab.jupyter;

import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import java.util.function.Function;
import jdk.jshell.JShell;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;

/**
 * For JJava. It uses only calls that version 1.0-a6 and the pinned version share, which rules out
 * setDisplayId.
 *
 * @param beforeCell runs on the thread of each cell, before its code
 */
record JJavaFrontend(BaseKernel kernel, Runnable beforeCell, ShortErrors errors)
    implements Frontend {
  static Frontend running() {
    return new JJavaFrontend(BaseKernel.notebookKernel(), () -> {}, new ShortErrors());
  }

  @Override
  public <T> void render(Class<T> type, Function<T, Output> renderer) {
    Function<T, Output> shortening = errors.around(renderer);
    kernel
        .getRenderer()
        .createRegistration(type)
        .register((value, context) -> fill(context.getOutputContainer(), shortening.apply(value)));
  }

  @Override
  public void send(String id, Output output, boolean isUpdate) {
    var data = new DisplayData();
    fill(data, output);
    data.putTransientData("display_id", id);
    var display = kernel.getIO().display;
    Consumer<DisplayData> sending = isUpdate ? display::updateDisplay : display::display;
    sending.accept(data);
  }

  @Override
  public void evaluate(String code) {
    kernel.evalRaw(code);
  }

  @Override
  public void patchKernel() {
    KernelPatches.attempt(this::replaceExecutor);
    KernelPatches.attempt(this::replaceErrorStyler);
    KernelPatches.attempt(() -> Javadoc.addTo(shell()));
  }

  private void replaceExecutor() throws ReflectiveOperationException {
    Object evaluator = KernelPatches.field(kernel.getClass(), "evaluator").get(kernel);
    Object control = KernelPatches.field(evaluator.getClass(), "execControl").get(evaluator);
    var executor = KernelPatches.field(control.getClass(), "executor");
    var original = (ThreadPoolExecutor) executor.get(control);
    executor.set(control, new CellExecutor(original.getThreadFactory(), this));
    original.shutdown();
  }

  private void replaceErrorStyler() throws ReflectiveOperationException {
    JShell shell = shell();
    var styler =
        new StringStyler("", "", "", line -> "") {
          @Override
          public String secondary(String line) {
            return super.secondary(errors.reworded(line, shell));
          }
        };
    KernelPatches.substitute(kernel, KernelPatches.field(BaseKernel.class, "errorStyler"), styler);
  }

  private JShell shell() throws ReflectiveOperationException {
    return (JShell) kernel.getClass().getMethod("getJShell").invoke(kernel);
  }

  private static void fill(DisplayData data, Output output) {
    output.data().forEach(data::putData);
    output.metadata().forEach(data::putMetaData);
  }
}
