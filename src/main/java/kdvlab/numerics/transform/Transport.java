package kdvlab.numerics.transform;

import kdvlab.numerics.Flux;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Simd;

/** The modes of -d/dx F(u) from those of u, free of aliasing. An instance serves one thread. */
public interface Transport {
  /** Both arguments may be the same array. */
  void apply(Modes u, Modes result);

  /** Two lanes are too few: the JIT does not compile their shuffles. */
  static Transport of(Flux flux, int modes, double period) {
    return Simd.LANES >= 4
        ? SimdTransport.create(flux, modes, period)
        : new PlainTransport(flux, modes, period);
  }
}
