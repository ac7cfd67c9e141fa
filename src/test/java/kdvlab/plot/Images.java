package kdvlab.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import javax.imageio.ImageIO;
import kdvlab.plot.internal.Viewport;

/** Figures as a reader sees them. */
final class Images {
  private Images() {}

  static BufferedImage read(byte[] file) {
    try {
      return ImageIO.read(new ByteArrayInputStream(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  static long count(BufferedImage image, Color colour) {
    return Arrays.stream(pixels(image)).filter(rgb -> rgb == colour.getRGB()).count();
  }

  /** Where a figure of at least the full width has its data, in points. */
  static Viewport view(Figure figure) {
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    return new Layout(List.of(figure), 1, figure.width(), figure.height()).paint(nowhere).get(0);
  }

  /** The pixel at a place on the axes of a figure, whose picture this is. */
  static Color at(BufferedImage image, Figure figure, double x, double y) {
    Viewport view = view(figure);
    return new Color(image.getRGB((int) (2 * view.x(x)), (int) (2 * view.y(y))));
  }

  /** The number of upright ticks that are pure red or pure blue, however thin they are. */
  static long ticks(BufferedImage image, Color colour) {
    var columns = new BitSet();
    int[] pixels = pixels(image);
    for (int i = 0; i < pixels.length; i++) {
      var pixel = new Color(pixels[i]);
      int own = colour.equals(Color.RED) ? pixel.getRed() : pixel.getBlue();
      int other = colour.equals(Color.RED) ? pixel.getBlue() : pixel.getRed();
      if (own > 245 && other < 170 && Math.abs(other - pixel.getGreen()) < 10) {
        columns.set(i % image.getWidth());
      }
    }
    return columns.stream().filter(x -> !columns.get(x + 1)).count();
  }
}
