package kdvlab.numerics.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import kdvlab.numerics.Flux;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.Warmup;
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
    Transport transport = Transport.of(flux, count, 2 * Math.PI);
    for (boolean vectors : List.of(false, true)) {
      var result = new Modes(count);
      Warmup.forcing(vectors, () -> transport.apply(u, result));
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
  void largeTransportsAgreeWithJTransformsInPlace(int count) {
    Modes u = randomModes(count, 7);
    double[] samples = new double[4 * count];
    new Fourier(samples.length).inverse(u, samples);
    Arrays.setAll(samples, i -> -samples[i] * samples[i] / 2);
    var expected = new Modes(count);
    expected.copyFrom(Fourier.modesOf(Fourier.derivative(samples, count)));
    Transport.of(new Flux(0, 0.5, 0), count, count).apply(u, u);
    assertThat(ModeAlgebra.distance(u, expected)).isLessThan(1e-13);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 63, 64, 100, 192, 1001, 4096})
  void aProductIsTakenAtTheProfilesOwnPoints(int points) {
    double[] profile = new Random(points).doubles(points).toArray();
    Modes u = randomModes((points + 1) / 2, 3);
    double[] samples = new double[points];
    new Fourier(points).inverse(u, samples);
    Arrays.setAll(samples, i -> samples[i] * profile[i]);
    Modes expected = Fourier.modesOf(samples);
    Transport.product(profile, u.count).apply(u, u);
    for (int j = 0; j < u.count; j++) {
      assertThat(u.re[j]).isCloseTo(expected.im[j], within(1e-14));
      assertThat(u.im[j]).isCloseTo(-expected.re[j], within(1e-14));
    }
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
