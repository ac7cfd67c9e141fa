package kdvlab.numerics.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import kdvlab.numerics.Flux;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class TransformsTest {
  public static Modes randomModes(int count, long seed) {
    var random = new Random(seed);
    var modes = new Modes(count);
    for (int j = 0; j < count; j++) {
      modes.re[j] = random.nextGaussian() / Math.sqrt(count);
      modes.im[j] = j == 0 ? 0 : random.nextGaussian() / Math.sqrt(count);
    }
    return modes;
  }

  private static Complex[] convolve(Complex[] a, Complex[] b) {
    var product = new Complex[a.length + b.length - 1];
    Arrays.fill(product, Complex.ZERO);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        product[i + j] = product[i + j].add(a[i].multiply(b[j]));
      }
    }
    return product;
  }

  @Property(seed = "1")
  void bothTransportsEqualTheConvolutionSums(
      @ForAll @IntRange(min = 2, max = 150) int count, @ForAll boolean cubic) {
    var flux = new Flux(0.3, -1.1, cubic ? 0.7 : 0);
    Modes u = randomModes(count, count);
    int top = count - 1;
    var full = new Complex[2 * top + 1];
    for (int j = 0; j <= top; j++) {
      full[top + j] = new Complex(u.re[j], u.im[j]);
      full[top - j] = full[top + j].conjugate();
    }
    Complex[] square = convolve(full, full);
    Complex[] cube = convolve(square, full);
    for (Transport transport :
        List.of(
            Transport.of(flux, count, 2 * Math.PI), new PlainTransport(flux, count, 2 * Math.PI))) {
      var result = new Modes(count);
      transport.apply(u, result);
      for (int j = 0; j <= top; j++) {
        Complex sum =
            full[top + j]
                .multiply(flux.linear())
                .add(square[2 * top + j].multiply(flux.quadratic()))
                .add(cube[3 * top + j].multiply(flux.cubic()));
        assertThat(result.re[j]).isCloseTo(j * sum.getImaginary(), within(1e-11));
        assertThat(result.im[j]).isCloseTo(-j * sum.getReal(), within(1e-11));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {512, 683, 1500, 1728, 2048, 5000, 16384})
  void largeTransportsAgreeInPlace(int count) {
    var flux = new Flux(0, 0.5, 0);
    Modes fast = randomModes(count, 7);
    Modes plain = randomModes(count, 7);
    Transport.of(flux, count, count).apply(fast, fast);
    new PlainTransport(flux, count, count).apply(plain, plain);
    assertThat(ModeAlgebra.fastest().distance(fast, plain)).isLessThan(1e-13);
  }

  @Property(seed = "2")
  void fourierMatchesItsDefinitionAndInverts(@ForAll @IntRange(min = 4, max = 300) int size) {
    double[] samples = new Random(size).doubles(size).toArray();
    Modes modes = Fourier.modesOf(samples);
    for (int j : new int[] {0, 1, size / 2}) {
      Complex sum = Complex.ZERO;
      for (int i = 0; i < size; i++) {
        sum =
            sum.add(new Complex(0, -2 * Math.PI * i * j / size).exp().multiply(samples[i] / size));
      }
      assertThat(sum.subtract(new Complex(modes.re[j], modes.im[j])).norm()).isLessThan(1e-12);
    }
    assertThat(Fourier.resample(Fourier.resample(samples, 2 * size + 3), size))
        .containsExactly(samples, within(1e-12));
  }
}
