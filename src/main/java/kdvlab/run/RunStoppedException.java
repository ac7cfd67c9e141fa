package kdvlab.run;

/**
 * Says that a run failed or was interrupted, and holds the run as far as it got.
 *
 * <p>After an interrupt, the thread's interrupt flag is still set.
 */
public final class RunStoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Run run;

  /**
   * Makes the exception; its message must stand alone, since a notebook does not show the cause.
   */
  public RunStoppedException(String message, Run run, Throwable cause) {
    super(message, cause);
    this.run = run;
  }

  /** The run as far as it got, which {@link Run#resume} can continue. */
  public Run run() {
    return run;
  }
}
