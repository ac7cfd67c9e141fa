package kdvlab.io.columns;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A data file, and what the user has said about it.
 *
 * @param interval the sampling interval, or 0 if the file has positions
 * @param dayFirst null if the user has not said
 */
public record ReadSettings(Path path, double interval, int longestGap, @Nullable Boolean dayFirst) {
  public boolean hasInterval() {
    return interval > 0;
  }
}
