package kdvlab.numerics;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Decides once whether this JVM can run the vector kernels at speed. */
public final class Simd {
  /** Doubles in a vector, or 1 where the plain kernels are used. */
  public static final int LANES = usable() ? Width.preferred() : 1;

  private Simd() {}

  /** a b + c, rounded as the vector loops round it. Without them, fusing may be emulated. */
  public static double fma(double a, double b, double c) {
    return LANES > 1 ? Math.fma(a, b, c) : a * b + c;
  }

  /** Without the optimising compiler or hardware FMA, vectors are emulated and very slow. */
  private static boolean usable() {
    var modules = ModuleLayer.boot();
    if (modules.findModule("jdk.incubator.vector").isEmpty()
        || modules.findModule("jdk.management").isEmpty()
        || !System.getProperty("java.vm.info", "").contains("mixed mode")) {
      return false;
    }
    try {
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null
          && vm.getVMOption("UseFMA").getValue().equals("true")
          && vm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }

  /** A class of its own, so that the Vector API is not loaded where it is absent. */
  private static final class Width {
    static int preferred() {
      // Not imported, since Javadoc reads the imports without the module.
      int lanes = jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED.length();
      return lanes <= 8 ? lanes : 1;
    }
  }
}
