package kdvlab.run;

/** A run failed or was interrupted. After an interrupt the thread's flag is still set. */
public final class RunStoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Run run;

  /** The message must stand alone, as a notebook does not show the cause. */
  public RunStoppedException(String message, Run run, Throwable cause) {
    super(message, cause);
    this.run = run;
  }

  /** What had been computed. */
  public Run run() {
    return run;
  }
}
