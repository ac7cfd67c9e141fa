package kdvlab.jupyter;

import kdvlab.support.Internal;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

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
    Notebook.attach(new JJavaFrontend(kernel));
  }
}
