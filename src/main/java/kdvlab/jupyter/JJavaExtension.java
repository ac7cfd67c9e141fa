package kdvlab.jupyter;

import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/** Internal: JJava finds this as a service and calls it. */
public final class JJavaExtension implements Extension {
  /** For the service loader. */
  public JJavaExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    Notebook.attach(new JJavaFrontend(kernel));
  }
}
