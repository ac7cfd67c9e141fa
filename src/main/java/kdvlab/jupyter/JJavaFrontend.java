package kdvlab.jupyter;

import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Supplier;
import jdk.jshell.JShell;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.jspecify.annotations.Nullable;

/**
 * Uses only calls that JJava 1.0-a6 and the pinned wheel share; setDisplayId is not one of them.
 */
final class JJavaFrontend implements Frontend {
  private final BaseKernel kernel;
  private volatile @Nullable Refusals refusals;

  JJavaFrontend(BaseKernel kernel) {
    this.kernel = kernel;
  }

  static Frontend running() {
    return new JJavaFrontend(BaseKernel.notebookKernel());
  }

  @Override
  public <T> void render(Class<T> type, Function<T, Output> renderer) {
    kernel
        .getRenderer()
        .createRegistration(type)
        .register(
            (value, context) ->
                fill(context.getOutputContainer(), shown(() -> renderer.apply(value))));
  }

  private Output shown(Supplier<Output> display) {
    return refusals == null ? display.get() : refusals.showing(display);
  }

  @Override
  public void show(String id, Output output) {
    Frontend.uninterrupted(() -> kernel.getIO().display.display(identified(id, output)));
  }

  @Override
  public void update(String id, Output output) {
    Frontend.uninterrupted(() -> kernel.getIO().display.updateDisplay(identified(id, output)));
  }

  @Override
  public void evaluate(String code) {
    kernel.evalRaw(code);
  }

  @Override
  public void addHelp() {
    Internals.attempt(() -> Javadoc.addTo(shell()));
    Internals.attempt(this::shortenRefusals);
  }

  private void shortenRefusals() throws ReflectiveOperationException {
    var shortener = new Refusals(shell());
    refusals = shortener;
    Object evaluator = kernel.getClass().getMethod("getEvaluator").invoke(kernel);
    Object control = Internals.field(evaluator.getClass(), "execControl").get(evaluator);
    var executor = Internals.field(control.getClass(), "executor");
    executor.set(control, shortener.watching((ExecutorService) executor.get(control)));
    var styler =
        new StringStyler("", "", "", line -> "") {
          @Override
          public String secondary(String line) {
            return super.secondary(shortener.reworded(line));
          }
        };
    Internals.substitute(kernel, Internals.field(BaseKernel.class, "errorStyler"), styler);
  }

  private JShell shell() throws ReflectiveOperationException {
    return (JShell) kernel.getClass().getMethod("getJShell").invoke(kernel);
  }

  private static DisplayData identified(String id, Output output) {
    var data = new DisplayData();
    fill(data, output);
    data.putTransientData("display_id", id);
    return data;
  }

  private static void fill(DisplayData data, Output output) {
    output.copyTo(data::putData, data::putMetaData);
  }
}
