package kdvlab.numerics.transform;

import java.util.Arrays;
import kdvlab.numerics.Modes;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** The real transform of any size, on JTransforms. An instance serves one thread. */
public final class Fourier {
  static {
    // JTransforms' own threads slow these sizes down, and whole runs already share the cores.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final int size;
  private final DoubleFFT_1D transform;
  private final double[] packed;

  public Fourier(int size) {
    this.size = size;
    transform = new DoubleFFT_1D(size);
    packed = new double[size];
  }

  /** Modes 0 to n/2, scaled so that mode 0 is the mean. */
  public static Modes modesOf(double[] samples) {
    var modes = new Modes(samples.length / 2 + 1);
    new Fourier(samples.length).forward(samples, modes);
    return modes;
  }

  /** The inverse of {@link #modesOf}, on any number of points. */
  public static double[] samplesOf(Modes modes, int size) {
    double[] samples = new double[size];
    new Fourier(size).inverse(modes, samples);
    return samples;
  }

  /** The trigonometric interpolant on another number of points; modes that do not fit are cut. */
  public static double[] resample(double[] samples, int size) {
    if (size == samples.length) {
      return samples.clone();
    }
    Modes modes = modesOf(samples);
    int smaller = Math.min(size, samples.length);
    if (smaller % 2 == 0) {
      // A Nyquist mode stands for both signs of its wavenumber at once.
      modes.re[smaller / 2] *= size > samples.length ? 0.5 : 2;
    }
    return samplesOf(modes, size);
  }

  /** The derivative of the trigonometric interpolant. */
  public static double[] derivative(double[] samples, double period) {
    Modes modes = modesOf(samples);
    for (int j = 0; j < modes.count; j++) {
      double k = 2 * Math.PI * j / period;
      double re = modes.re[j];
      modes.re[j] = -k * modes.im[j];
      modes.im[j] = k * re;
    }
    return samplesOf(modes, samples.length);
  }

  /** Fills as many modes as {@code modes} holds, at most n/2 + 1. */
  public void forward(double[] samples, Modes modes) {
    System.arraycopy(samples, 0, packed, 0, size);
    transform.realForward(packed);
    double scale = 1.0 / size;
    int paired = Math.min(modes.count, size / 2);
    for (int j = 0; j < paired; j++) {
      modes.re[j] = scale * packed[2 * j];
      modes.im[j] = scale * packed[2 * j + 1];
    }
    modes.im[0] = 0;
    if (modes.count > size / 2) {
      // JTransforms keeps part of the last mode in the place of mode 0's imaginary part.
      modes.re[size / 2] = scale * (size % 2 == 0 ? packed[1] : packed[size - 1]);
      modes.im[size / 2] = size % 2 == 0 ? 0 : scale * packed[1];
    }
  }

  /** Missing modes count as zero, and those beyond n/2 are ignored. */
  public void inverse(Modes modes, double[] samples) {
    int paired = Math.min(modes.count, size / 2);
    for (int j = 0; j < paired; j++) {
      samples[2 * j] = size * modes.re[j];
      samples[2 * j + 1] = size * modes.im[j];
    }
    Arrays.fill(samples, 2 * paired, size, 0);
    samples[1] = 0;
    if (modes.count > size / 2) {
      samples[size % 2 == 0 ? 1 : size - 1] = size * modes.re[size / 2];
      if (size % 2 == 1) {
        samples[1] = size * modes.im[size / 2];
      }
    }
    transform.realInverse(samples, true);
  }
}
