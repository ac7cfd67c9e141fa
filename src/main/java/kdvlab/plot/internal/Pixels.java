package kdvlab.plot.internal;

import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Turns a picture into pixels, and pixels into a PNG. */
final class Pixels {
  /** Room for the levels of a colour map, and for the greys of smoothed text. */
  private static final int PALETTE = 160;

  private Pixels() {}

  static BufferedImage of(Picture picture, double scale) {
    var image =
        new BufferedImage(
            (int) (scale * picture.width()),
            (int) (scale * picture.height()),
            BufferedImage.TYPE_INT_RGB);
    var g = image.createGraphics();
    try {
      g.scale(scale, scale);
      g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      picture.painter().accept(g);
    } finally {
      g.dispose();
    }
    return image;
  }

  static byte[] png(BufferedImage image) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reduces an image to a palette, which makes a PNG about a third of the size. The palette grows
   * by the colour with the largest error so far. Frequent colours weigh more, so flat areas stay
   * exact.
   */
  static BufferedImage withPalette(BufferedImage image) {
    int width = image.getWidth();
    int[] pixels = (int[]) image.getRaster().getDataElements(0, 0, width, image.getHeight(), null);
    var numbers = new HashMap<Integer, Integer>();
    int[] counts = new int[pixels.length];
    for (int i = 0, last = 0, number = -1; i < pixels.length; i++) {
      if (number < 0 || pixels[i] != last) {
        last = pixels[i];
        number = numbers.computeIfAbsent(last, colour -> numbers.size());
      }
      pixels[i] = number;
      counts[number]++;
    }
    int[] colours = new int[numbers.size()];
    numbers.forEach((colour, number) -> colours[number] = colour);
    int[] palette = new int[Math.min(PALETTE, colours.length)];
    int[] entry = new int[colours.length];
    double[] misfit = new double[colours.length];
    Arrays.setAll(misfit, c -> 1e9 * counts[c]);
    for (int p = 0; p < palette.length; p++) {
      int worst = 0;
      for (int c = 1; c < colours.length; c++) {
        worst = misfit[c] > misfit[worst] ? c : worst;
      }
      palette[p] = colours[worst];
      for (int c = 0; c < colours.length; c++) {
        double candidate = distance(colours[c], palette[p]) * Math.sqrt(counts[c]);
        if (candidate < misfit[c]) {
          misfit[c] = candidate;
          entry[c] = p;
        }
      }
    }
    var model = new IndexColorModel(8, palette.length, palette, 0, false, -1, DataBuffer.TYPE_BYTE);
    var indexed =
        new BufferedImage(width, image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, model);
    Arrays.setAll(pixels, i -> entry[pixels[i]]);
    indexed.getRaster().setPixels(0, 0, width, image.getHeight(), pixels);
    return indexed;
  }

  private static int distance(int first, int second) {
    int sum = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int gap = ((first >> shift) & 255) - ((second >> shift) & 255);
      sum += gap * gap;
    }
    return sum;
  }
}
