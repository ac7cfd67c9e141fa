package kdvlab.jupyter;

import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.function.Function;
import kdvlab.jupyter.install.KernelBoot;

/** For IJava, through its base kernel: IJava itself is not on Maven Central. */
final class IJavaFrontend implements Frontend {
  private final BaseKernel kernel;

  IJavaFrontend(BaseKernel kernel) {
    this.kernel = kernel;
  }

  static Frontend running() {
    try {
      Object kernel = Class.forName(KernelBoot.IJAVA).getMethod("getKernelInstance").invoke(null);
      return new IJavaFrontend((BaseKernel) kernel);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This IJava is not supported; 1.3.0 is: " + e, e);
    }
  }

  @Override
  public <T> void render(Class<T> type, Function<T, Output> renderer) {
    kernel
        .getRenderer()
        .createRegistration(type)
        .register((value, context) -> fill(context.getOutputContainer(), renderer.apply(value)));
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
    try {
      kernel.eval(code);
    } catch (Exception e) {
      throw new IllegalStateException("IJava refused kdvlab's imports: " + e, e);
    }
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
