package kdvlab.plot.internal;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Graphics2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** Something to draw, with its size in points, and the files that it can become. */
public record Picture(int width, int height, Consumer<Graphics2D> painter) {
  /** A PNG is then sharp on a high-resolution screen. */
  private static final int PIXELS_PER_POINT = 2;

  /** A smaller figure has no room for its labels, and a larger one takes too much memory. */
  public static void requireSize(int width, int height) {
    Require.that(
        Math.min(width, height) >= 150 && Math.max(width, height) <= 4000,
        "A figure's sides must be from 150 to 4000 points, not %s by %s. An inch has 72 points.",
        width,
        height);
  }

  /** A PNG with a reduced palette, which keeps notebooks small. */
  public byte[] compactPng() {
    return Pixels.png(Pixels.withPalette(Pixels.of(this, PIXELS_PER_POINT)));
  }

  public void save(Path path, CopyOption[] options) {
    SafeFiles.Content png =
        file -> Files.write(file, Pixels.png(Pixels.of(this, PIXELS_PER_POINT)));
    SafeFiles.saveByExtension(
        path, options, Map.of("png", png, "svg", this::writeSvg, "pdf", this::writePdf));
  }

  private void writeSvg(Path file) throws IOException {
    var g = new VectorGraphics2D();
    painter.accept(g);
    var bytes = new ByteArrayOutputStream();
    new SVGProcessor().getDocument(g.getCommands(), new PageSize(width, height)).writeTo(bytes);
    // The library takes the size for millimetres, and names a DTD that some readers would download.
    String svg =
        bytes
            .toString(StandardCharsets.UTF_8)
            .replaceFirst("<!DOCTYPE[^>]*>\\s*", "")
            .replaceFirst(" width=\"[^\"]*\"", " width=\"" + width + "pt\"")
            .replaceFirst(" height=\"[^\"]*\"", " height=\"" + height + "pt\"");
    Files.writeString(file, svg);
  }

  private void writePdf(Path file) throws IOException {
    try (var document = new PDDocument()) {
      var page = new PDPage(new PDRectangle(width, height));
      document.addPage(page);
      var g = new PdfBoxGraphics2D(document, width, height);
      painter.accept(g);
      g.dispose();
      try (var content = new PDPageContentStream(document, page)) {
        content.drawForm(g.getXFormObject());
      }
      document.save(file.toFile());
    }
  }
}
