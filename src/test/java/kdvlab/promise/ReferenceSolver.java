package kdvlab.promise;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import kdvlab.model.Curve;
import kdvlab.waves.Wave;
import org.hipparchus.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Solves u_t + u u_x + (linear terms) = f(x) on a ring around x = 0, with none of kdvlab's
 * numerics. It is the fourth-order exponential Runge-Kutta method of Cox and Matthews, with the 2/3
 * rule.
 */
record ReferenceSolver(
    double length, Curve phaseSpeed, Curve decayRate, Curve forcing, int points, double step) {
  /** A wave that is computed when it is first asked for. */
  final class Solution implements Wave {
    private final Curve start;
    private final Map<Double, double[]> modes = new HashMap<>();

    Solution(Curve start) {
      this.start = start;
    }

    @Override
    public double value(double x, double t) {
      return t == 0 ? start.at(x) : sum(modesAt(t), x);
    }

    private double[] modesAt(double t) {
      return modes.computeIfAbsent(t, end -> solve(start, points, step, end));
    }

    /** The distance from a solution with fewer points and longer steps. */
    double uncertainty(double t) {
      double[] rough =
          modes.computeIfAbsent(-t, key -> solve(start, 3 * points / 4, 1.5 * step, t));
      return IntStream.range(0, points)
          .mapToDouble(i -> i * length / points)
          .map(x -> Math.abs(sum(modesAt(t), x) - sum(rough, x)))
          .max()
          .orElseThrow();
    }
  }

  Solution from(Curve start) {
    return new Solution(start);
  }

  /** Modes are held as pairs of a real and an imaginary part. */
  private double sum(double[] modes, double x) {
    Complex turn = new Complex(0, 2 * PI * (x / length + 0.5)).exp();
    Complex sum = Complex.ZERO;
    for (int j = modes.length / 2 - 1; j > 0; j--) {
      sum = sum.add(new Complex(modes[2 * j], modes[2 * j + 1])).multiply(turn);
    }
    return modes[0] + 2 * sum.getReal();
  }

  private double[] solve(Curve start, int n, double longest, double end) {
    var fft = new DoubleFFT_1D(n);
    int steps = (int) Math.ceil(end / longest);
    double h = end / steps;
    double[] whole = weights(n, h, z -> z.exp());
    double[] half = weights(n, h, z -> z.divide(2).exp());
    double[] halfway = weights(n, h, z -> phi(1, z.divide(2)).multiply(h / 2));
    double[] first = weights(n, h, z -> blend(z, 1, -3, 4).multiply(h));
    double[] middle = weights(n, h, z -> blend(z, 0, 2, -4).multiply(h));
    double[] last = weights(n, h, z -> blend(z, 0, -1, 4).multiply(h));
    double[] f = modesOf(forcing, n, fft);
    double[] v = modesOf(start, n, fft);
    for (int i = 0; i < steps; i++) {
      double[] atStart = source(v, f, n, fft);
      double[] a = products(half, v, halfway, atStart);
      double[] atA = source(a, f, n, fft);
      double[] atB = source(products(half, v, halfway, atA), f, n, fft);
      double[] slope = new double[v.length];
      Arrays.setAll(slope, j -> 2 * atB[j] - atStart[j]);
      double[] atC = source(products(half, a, halfway, slope), f, n, fft);
      v = products(whole, v, first, atStart, middle, atA, middle, atB, last, atC);
    }
    return v;
  }

  private double[] weights(int n, double h, UnaryOperator<Complex> function) {
    double[] weights = new double[2 * (n / 3)];
    for (int j = 0; j < n / 3; j++) {
      double k = 2 * PI * j / length;
      Complex weight = function.apply(new Complex(-h * decayRate.at(k), -h * k * phaseSpeed.at(k)));
      weights[2 * j] = weight.getReal();
      weights[2 * j + 1] = weight.getImaginary();
    }
    return weights;
  }

  private static Complex blend(Complex z, double one, double two, double three) {
    return phi(1, z).multiply(one).add(phi(2, z).multiply(two)).add(phi(3, z).multiply(three));
  }

  /** The sum of z^m / (m + order)! over all m. */
  private static Complex phi(int order, Complex z) {
    double factorial = IntStream.rangeClosed(1, order).reduce(1, (a, b) -> a * b);
    if (z.norm() > 1) {
      return order == 0 ? z.exp() : phi(order - 1, z).subtract(order / factorial).divide(z);
    }
    Complex sum = Complex.ONE;
    for (int m = 20; m > 0; m--) {
      sum = sum.multiply(z).divide(m + order).add(1);
    }
    return sum.divide(factorial);
  }

  private double[] modesOf(Curve function, int n, DoubleFFT_1D fft) {
    double[] values =
        IntStream.range(0, n)
            .mapToDouble(i -> function.at(length * i / n - length / 2) / n)
            .toArray();
    fft.realForward(values);
    values[1] = 0;
    return Arrays.copyOf(values, 2 * (n / 3));
  }

  /** The modes of f - (u^2 / 2)_x. */
  private double[] source(double[] v, double[] f, int n, DoubleFFT_1D fft) {
    double[] u = Arrays.copyOf(v, n);
    fft.realInverse(u, true);
    for (int i = 0; i < n; i++) {
      u[i] = n * u[i] * u[i] / 2;
    }
    fft.realForward(u);
    double[] source = f.clone();
    for (int j = 1; j < v.length / 2; j++) {
      double k = 2 * PI * j / length;
      source[2 * j] += k * u[2 * j + 1];
      source[2 * j + 1] -= k * u[2 * j];
    }
    return source;
  }

  /** The sum of the products of successive pairs, mode by mode. */
  private static double[] products(double[]... pairs) {
    double[] sum = new double[pairs[0].length];
    for (int p = 0; p < pairs.length; p += 2) {
      double[] a = pairs[p];
      double[] b = pairs[p + 1];
      for (int j = 0; j < sum.length; j += 2) {
        sum[j] += a[j] * b[j] - a[j + 1] * b[j + 1];
        sum[j + 1] += a[j] * b[j + 1] + a[j + 1] * b[j];
      }
    }
    return sum;
  }
}
