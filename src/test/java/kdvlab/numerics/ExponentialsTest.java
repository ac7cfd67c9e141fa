package kdvlab.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;

class ExponentialsTest {
  /** The angle itself is known only to its last bit, so the error may grow with it. */
  @Property(seed = "3", tries = 2000)
  void aTurnIsTheCosineAndTheSine(
      @ForAll @DoubleRange(min = -1e4, max = 1e4) @Scale(9) double angle,
      @ForAll @DoubleRange(min = -2, max = 2) @Scale(9) double scale) {
    var turned = new Modes(1);
    Exponentials.turn(new double[] {angle}, scale, turned);
    var roundOff = within(5e-16 * (1 + Math.abs(scale * angle)));
    assertThat(turned.re[0]).isCloseTo(Math.cos(scale * angle), roundOff);
    assertThat(turned.im[0]).isCloseTo(Math.sin(scale * angle), roundOff);
  }
}
