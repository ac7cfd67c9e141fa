package kdvlab.plot.internal;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A looping GIF. Frame i lies between the byte offsets {@code cuts[i]} and {@code cuts[i + 1]}.
 * Together with the header, which ends at the first cut, it is a GIF of its own. The width is in
 * points.
 */
@SuppressWarnings("ArrayRecordComponent") // A Gif is never compared.
public record Gif(byte[] bytes, List<Long> cuts, int frameMillis, int width) {
  /** Sharp enough on a dense screen, at about half the size of two pixels a point. */
  private static final double PIXELS_PER_POINT = 1.5;

  public static Gif of(Iterator<Picture> frames, int frameMillis) {
    var bytes = new ByteArrayOutputStream();
    var cuts = new ArrayList<Long>();
    int width = 0;
    var writer = ImageIO.getImageWritersByFormatName("gif").next();
    var settings = writer.getDefaultWriteParam();
    settings.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      while (frames.hasNext()) {
        Picture picture = frames.next();
        width = picture.width();
        BufferedImage frame = Pixels.withPalette(Pixels.of(picture, PIXELS_PER_POINT));
        var metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(frame), settings);
        var root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        root.appendChild(delay(frameMillis));
        if (cuts.isEmpty()) {
          root.appendChild(endlessLoop());
        }
        metadata.mergeTree(metadata.getNativeMetadataFormatName(), root);
        writer.writeToSequence(new IIOImage(frame, null, metadata), settings);
        cuts.add(out.getStreamPosition());
      }
      writer.endWriteSequence();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    // The header has 13 bytes, and then the colour table that its eleventh byte announces.
    int flags = bytes.toByteArray()[10];
    cuts.add(0, 13 + ((flags & 0x80) == 0 ? 0 : 6L << (flags & 7)));
    return new Gif(bytes.toByteArray(), cuts, frameMillis, width);
  }

  private static IIOMetadataNode delay(int millis) {
    var node = new IIOMetadataNode("GraphicControlExtension");
    node.setAttribute("disposalMethod", "none");
    node.setAttribute("userInputFlag", "FALSE");
    node.setAttribute("transparentColorFlag", "FALSE");
    node.setAttribute("transparentColorIndex", "0");
    node.setAttribute("delayTime", Integer.toString(millis / 10));
    return node;
  }

  private static IIOMetadataNode endlessLoop() {
    var loop = new IIOMetadataNode("ApplicationExtension");
    loop.setAttribute("applicationID", "NETSCAPE");
    loop.setAttribute("authenticationCode", "2.0");
    loop.setUserObject(new byte[] {1, 0, 0});
    var node = new IIOMetadataNode("ApplicationExtensions");
    node.appendChild(loop);
    return node;
  }
}
