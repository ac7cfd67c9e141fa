package kdvlab.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import kdvlab.numerics.SafeFiles;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** Figures as files. */
final class FigureFiles {
  private FigureFiles() {}

  static void save(Figure figure, Path path, CopyOption[] options) {
    SafeFiles.Content content =
        switch (SafeFiles.extension(path)) {
          case "png" -> file -> Files.write(file, Pixels.png(Pixels.of(figure, 2)));
          case "svg" -> file -> writeSvg(figure, file);
          case "pdf" -> file -> writePdf(figure, file);
          default ->
              throw new IllegalArgumentException(
                  "A figure's file must end in .png, .svg or .pdf, unlike " + path + ".");
        };
    SafeFiles.save(path, options, content);
  }

  private static void writeSvg(Figure figure, Path file) throws IOException {
    var g = new VectorGraphics2D();
    figure.paint(g);
    var bytes = new ByteArrayOutputStream();
    new SVGProcessor()
        .getDocument(g.getCommands(), new PageSize(figure.width(), figure.height()))
        .writeTo(bytes);
    // The library takes the size for millimetres, and names a DTD that some readers would download.
    String svg =
        bytes
            .toString(StandardCharsets.UTF_8)
            .replaceFirst("<!DOCTYPE[^>]*>\\s*", "")
            .replaceFirst(" width=\"[^\"]*\"", " width=\"" + figure.width() + "pt\"")
            .replaceFirst(" height=\"[^\"]*\"", " height=\"" + figure.height() + "pt\"");
    Files.writeString(file, svg);
  }

  private static void writePdf(Figure figure, Path file) throws IOException {
    try (var document = new PDDocument()) {
      var page = new PDPage(new PDRectangle(figure.width(), figure.height()));
      document.addPage(page);
      var g = new PdfBoxGraphics2D(document, figure.width(), figure.height());
      figure.paint(g);
      g.dispose();
      try (var content = new PDPageContentStream(document, page)) {
        content.drawForm(g.getXFormObject());
      }
      document.save(file.toFile());
    }
  }
}
