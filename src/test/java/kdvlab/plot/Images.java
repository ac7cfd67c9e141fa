package kdvlab.plot;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import javax.imageio.ImageIO;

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

  /** The pixel at a place on the axes of an untitled figure, whose picture this is. */
  static Color at(BufferedImage image, Figure figure, double x, double y) {
    return new Color(
        image.getRGB(
            (int) (2 * figure.chart().getScreenXFromChart(x)),
            (int) (2 * figure.chart().getScreenYFromChart(y))));
  }
}
