package kdvlab.jupyter;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.UUID;
import kdvlab.support.Internal;
import kdvlab.support.Text;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.history.HistoryManager;

/**
 * Internal: JJava finds this as a service and calls it.
 *
 * @hidden
 */
@Internal
public final class JJavaExtension implements Extension {
  /** For the service loader. */
  public JJavaExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    var rehearsal = new Rehearsal(() -> kernel.getIO().isAttached());
    rehearsal.start();
    var frontend = new JJavaFrontend(kernel);
    // First, so that what else wraps the cells' executor hands its tasks to this one.
    StoppableCells.installIn(
        kernel,
        rehearsal::awaitLoading,
        text ->
            frontend.show(UUID.randomUUID().toString(), Output.html(text, Text.escapeHtml(text))));
    Internals.attempt(() -> answerHistoryRequests(kernel));
    Notebook.attach(frontend);
    rehearsal.kernelIsReady();
  }

  /** JupyterLab calls a kernel's state "Unknown" until it answers one, and JJava never does. */
  private static void answerHistoryRequests(BaseKernel kernel) throws ReflectiveOperationException {
    if (kernel.getHistoryManager() == null) {
      Object empty =
          Proxy.newProxyInstance(
              HistoryManager.class.getClassLoader(),
              new Class<?>[] {HistoryManager.class},
              (proxy, method, arguments) -> List.of());
      Internals.field(BaseKernel.class, "historyManager").set(kernel, empty);
    }
  }
}
