package kdvlab.plot;

import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kdvlab.plot.internal.Picture;
import kdvlab.support.Internal;
import kdvlab.support.Require;
import kdvlab.support.SafeFiles;

/**
 * Several figures in one, lettered (a), (b) and so on, with aligned frames and one legend.
 *
 * <p>{@link Plots#panels} makes them. The methods here change the panels and return them. The sizes
 * of the single figures are ignored.
 */
public final class Panels {
  /** One panel for each letter from a to z. */
  private static final int MOST = 26;

  private final List<Figure> figures;
  private int columns;
  private int width = 760;

  /** 0 until it is set: the height follows the number of rows. */
  private int height;

  Panels(List<Figure> figures) {
    Require.that(
        !figures.isEmpty() && figures.size() <= MOST,
        "There must be from 1 to %s panels, not %s.",
        MOST,
        figures.size());
    Require.that(
        figures.stream().distinct().count() == figures.size(),
        "The same figure is given twice. Calls such as xRange change a figure and return it, so"
            + " make a new one for each panel.");
    this.figures = List.copyOf(figures);
    columns = Math.min(2, figures.size());
  }

  /** Sets how many panels stand side by side; the default is 2, and 1 stacks them. */
  public Panels columns(int count) {
    columns = Math.min(figures.size(), Require.atLeast("The number of columns", count, 1));
    return this;
  }

  /**
   * Sets the width and the height of the whole figure in points, of which an inch has 72.
   *
   * <p>Each side must be from 150 to 4000. By default the width is 760, and the height grows with
   * the number of rows.
   */
  public Panels size(int newWidth, int newHeight) {
    Picture.requireSize(newWidth, newHeight);
    width = newWidth;
    height = newHeight;
    return this;
  }

  /**
   * For the kernel.
   *
   * @hidden
   */
  @Internal
  public int width() {
    return width;
  }

  /**
   * For the kernel.
   *
   * @hidden
   */
  @Internal
  public int height() {
    return height > 0 ? height : 30 + rows() * (columns == 1 ? 240 : 320);
  }

  /**
   * Saves the panels as one .png, .svg or .pdf file, according to the ending of the name.
   *
   * <p>An existing file is replaced only if you add the argument {@code REPLACE_EXISTING}.
   */
  public void save(Path path, CopyOption... options) {
    picture().save(path, options);
  }

  /** Does the same as the call with a Path, for a file name such as "wave.pdf". */
  public void save(String fileName, CopyOption... options) {
    save(SafeFiles.named(fileName), options);
  }

  /**
   * For the kernel.
   *
   * @hidden
   */
  @Internal
  public byte[] png() {
    return picture().compactPng();
  }

  Picture picture() {
    return new Picture(
        width, height(), g -> new Layout(figures, columns, width, height()).paint(g));
  }

  private int rows() {
    return (figures.size() + columns - 1) / columns;
  }

  static String letter(int panel) {
    return "(" + (char) ('a' + panel) + ")";
  }

  /** Says in one line what each panel shows. */
  @Override
  public String toString() {
    return IntStream.range(0, figures.size())
        .mapToObj(i -> letter(i) + " " + figures.get(i))
        .collect(Collectors.joining("; "));
  }
}
