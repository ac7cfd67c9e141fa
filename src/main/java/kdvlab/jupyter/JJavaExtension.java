package kdvlab.jupyter;

import java.lang.reflect.Proxy;
import java.util.List;
import kdvlab.support.Internal;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.history.HistoryManager;

/**
 * Connects kdvlab to JJava, which finds this class as a service. Users never call it.
 *
 * @hidden
 */
@Internal
public final class JJavaExtension implements Extension {
  /** For the service loader. */
  public JJavaExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    var preloader = new Preloader(() -> kernel.getIO().isAttached());
    preloader.start();
    KernelPatches.attempt(() -> answerHistoryRequests(kernel));
    Notebook.attach(new JJavaFrontend(kernel, new ShortErrors()), preloader::awaitLoading);
    preloader.kernelIsReady();
  }

  /** JupyterLab calls a kernel's state "Unknown" until it answers one, and JJava never does. */
  private static void answerHistoryRequests(BaseKernel kernel) throws ReflectiveOperationException {
    if (kernel.getHistoryManager() == null) {
      Object empty =
          Proxy.newProxyInstance(
              HistoryManager.class.getClassLoader(),
              new Class<?>[] {HistoryManager.class},
              (proxy, method, arguments) -> List.of());
      KernelPatches.field(BaseKernel.class, "historyManager").set(kernel, empty);
    }
  }
}
