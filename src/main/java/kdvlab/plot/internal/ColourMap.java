package kdvlab.plot.internal;

import java.awt.image.BufferedImage;

/**
 * Colours for a range of values. Waves of one sign get viridis. Waves of both signs get blue
 * troughs and red crests on one scale, with white at zero.
 */
public record ColourMap(double low, double high) {
  /** Enough for a smooth look, and few enough to fit in the palette of a compact PNG. */
  private static final int LEVELS = 128;

  /**
   * A wave has both signs if the smaller extreme exceeds this share of the larger. The ripples
   * behind a soliton stay below it.
   */
  private static final double BOTH_SIGNS = 0.2;

  private static final int[] VIRIDIS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  /** Brewer's RdBu. */
  private static final int[] BLUE_TO_RED = {
    0x053061, 0x2166AC, 0x4393C3, 0x92C5DE, 0xD1E5F0, 0xF7F7F7, 0xFDDBC7, 0xF4A582, 0xD6604D,
    0xB2182B, 0x67001F
  };

  /** Rows from the top down; NaN is left white. */
  public BufferedImage image(double[][] values) {
    var image = new BufferedImage(values[0].length, values.length, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < values.length; row++) {
      for (int c = 0; c < values[row].length; c++) {
        image.setRGB(c, row, Double.isNaN(values[row][c]) ? 0xFFFFFF : colour(values[row][c]));
      }
    }
    return image;
  }

  private int colour(double value) {
    double largest = Math.max(high, -low);
    return Math.min(high, -low) > BOTH_SIGNS * largest
        ? blend(BLUE_TO_RED, (1 + value / largest) / 2)
        : blend(VIRIDIS, (value - low) / (high - low));
  }

  private static int blend(int[] stops, double share) {
    double position = Math.rint(share * LEVELS) / LEVELS * (stops.length - 1);
    int i = Math.min((int) position, stops.length - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (stops[i] >> shift) & 255;
      int to = (stops[i + 1] >> shift) & 255;
      rgb |= (int) Math.round(from + (position - i) * (to - from)) << shift;
    }
    return rgb;
  }
}
