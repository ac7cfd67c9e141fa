package kdvlab.run.checks;

/**
 * What a check has found. A number that does not apply to its kind is 0.
 *
 * @param size the error as a share of the wave's size, unless the kind says otherwise
 * @param place a position for a finding about the start or an edge, and a time for all others
 * @param points the number of grid points that should remove the error
 * @param subject a name or a reason that the sentence quotes
 * @param remedy the width or the viscosity that the advice names
 */
public record Finding(
    Kind kind, double size, double place, int points, String subject, double remedy) {
  /**
   * A run keeps only its first warning on each topic, unless that is not {@link Kind#isFinal
   * final}. A note is no finding of {@link Audit}, but of the error estimate or of a file's reader.
   */
  public enum Topic {
    DOMAIN,
    EQUATION,
    RESOLUTION,
    MARGINS,
    NOTE
  }

  /** Run files store these names, so they never change. */
  public enum Kind {
    /** The start's two ends differ on a periodic grid. */
    BOUNDARY_JUMP(Topic.DOMAIN),
    /** The start's slope jumps where a periodic domain cuts it. */
    CORNER(Topic.DOMAIN),
    /** The start's formula neither repeats nor dies out, so a wider domain would not help. */
    NOT_PERIODIC(Topic.DOMAIN),
    /** The start goes from one level to another, and the ends of a periodic grid join the two. */
    TWO_LEVELS(Topic.DOMAIN),
    /** The start differs from the value that a wall holds. */
    WALL_JUMP(Topic.DOMAIN),
    /** The start is an exact wave of the subject, and one of the two equations was not chosen. */
    OTHER_EQUATION(Topic.EQUATION),
    /** The subject, one of the user's functions, has detail that a finer grid misses too. */
    DETAIL_BETWEEN_POINTS(Topic.RESOLUTION),
    /** The start is bare values, whose spectrum has not died out at the grid's limit. */
    COARSE_DATA(Topic.RESOLUTION),
    /** The shortest waves have grown in a run whose step or tolerance the user gave. */
    SHORT_WAVES(Topic.RESOLUTION),
    /** A twin has measured an error, and measures it again if the run goes on. */
    MEASURED_ERROR(Topic.RESOLUTION),
    /** A twin has found an error that is too large to measure. */
    LARGE_ERROR(Topic.RESOLUTION),
    /** The subject, one of the user's functions, jumps. The size is relative to that function. */
    JUMP(Topic.RESOLUTION),
    /** As {@link #JUMP}, for a forcing or a sponge whose two ends differ. */
    SOURCE_NOT_PERIODIC(Topic.RESOLUTION),
    /** The start has a corner that is no seam, and that corner makes the error. */
    MEANT_CORNER(Topic.RESOLUTION),
    /** The wave's front becomes vertical. */
    BREAKING(Topic.RESOLUTION),
    /** The run amplifies errors. The size is the factor, and the place the last trusted time. */
    SENSITIVE(Topic.RESOLUTION),
    /** The twin failed, for the reason in the subject. */
    TWIN_FAILED(Topic.RESOLUTION),
    /** Open ends have reflected waves. */
    REFLECTION(Topic.MARGINS),
    /** The run with wider margins failed, for the reason in the subject. */
    MARGIN_UNCHECKED(Topic.MARGINS),
    /** Ever finer twins did not agree on the error. */
    UNSETTLED_ESTIMATE(Topic.NOTE),
    /** A start to be refined is bare values. The size is in the units of u. */
    INTERPOLATED_START(Topic.NOTE),
    /**
     * A file's last snapshot does not follow from its checkpoint. The size is in the units of u.
     */
    EDITED_FILE(Topic.NOTE),
    /** A line in a file's warnings whose kind is not known. */
    STORED_TEXT(Topic.NOTE);

    public final Topic topic;

    Kind(Topic topic) {
      this.topic = topic;
    }

    /** False if a later finding on the same topic replaces one of this kind. */
    boolean isFinal() {
      return this != MEASURED_ERROR;
    }
  }

  public Finding(Kind kind, double size, double place) {
    this(kind, size, place, 0, "");
  }

  public Finding(Kind kind, double size, double place, int points, String subject) {
    this(kind, size, place, points, subject, 0);
  }

  Finding advising(double value) {
    return new Finding(kind, size, place, points, subject, value);
  }

  Finding on(int advisedPoints) {
    return new Finding(kind, size, place, advisedPoints, subject, remedy);
  }

  public Topic topic() {
    return kind.topic;
  }
}
