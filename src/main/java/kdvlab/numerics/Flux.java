package kdvlab.numerics;

/** The polynomial F(u) = linear u + quadratic u^2 + cubic u^3. */
public record Flux(double linear, double quadratic, double cubic) {
  public double at(double u) {
    return u * (linear + u * (quadratic + u * cubic));
  }

  public double slopeAt(double u) {
    return linear + u * (2 * quadratic + u * (3 * cubic));
  }

  /** The flux of v, where u = level + scale v. */
  public Flux around(double level, double scale) {
    return new Flux(slopeAt(level), (quadratic + 3 * cubic * level) * scale, cubic * scale * scale);
  }

  /** The fewest samples on which no product of so many modes aliases onto one of them. */
  public int samplesFor(int modes) {
    return (cubic == 0 ? 3 : 4) * (modes - 1) + 1;
  }
}
