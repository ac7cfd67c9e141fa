package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.ADVICE_FOR_DETAIL;
import static kdvlab.run.checks.Thresholds.COARSE_DATA;
import static kdvlab.run.checks.Thresholds.DECAYED;
import static kdvlab.run.checks.Thresholds.LEAST_POINTS_TO_HALVE;
import static kdvlab.run.checks.Thresholds.LOOKS;
import static kdvlab.run.checks.Thresholds.LOST_BY_HALVING;
import static kdvlab.run.checks.Thresholds.MISFIT_TO_HALVE;
import static kdvlab.run.checks.Thresholds.MOST_STEPS_BETWEEN_LOOKS;
import static kdvlab.run.checks.Thresholds.PHASE_ERROR;
import static kdvlab.run.checks.Thresholds.SAWTOOTH;
import static kdvlab.run.checks.Thresholds.SUSPICIOUS;
import static kdvlab.run.checks.Thresholds.TWIN_TOLERANCE;

import java.util.Objects;
import java.util.Optional;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Resampling;
import kdvlab.model.Snapshot;
import kdvlab.model.WaveSize;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.scheme.Integrator;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Traits;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, during a run, whether its grid is fine enough.
 *
 * <p>If the user gave a step or a tolerance, only the shortest waves are watched, and their growth
 * is the finding. Otherwise the error is measured against a {@link Twin}. A second-order scheme has
 * one from the start, since its phase error shows in no spectrum. A Fourier scheme gets one when
 * its shortest waves grow, or when {@link Sensitivity} suspects that it has amplified its errors.
 */
final class ResolutionCheck {
  private enum State {
    WATCHING_SHORT_WAVES,
    COMPARING_WITH_TWIN,
    /** The run has a warning that no later look would change. */
    FINISHED
  }

  private final Problem problem;
  private final Scheme scheme;
  private final Traits traits;
  private final StartChecks start;
  private final Truncation truncation;
  private final ErrorHistory errors;
  private final Sensitivity sensitivity;
  private final Causes causes;
  private State state;
  private @Nullable Twin twin;
  private double largestSize;

  /** It is reported only at the end. If the run fails too, its own message names the cause. */
  private Optional<Finding> twinFailure = Optional.empty();

  /** The largest truncation error so far, in the units of u, while the run was still right. */
  private double largestTruncation;

  ResolutionCheck(Problem problem, Scheme scheme, StartChecks start, boolean finished) {
    this.problem = problem;
    this.scheme = scheme;
    this.start = start;
    traits = scheme.traits();
    truncation = new Truncation(problem);
    errors = new ErrorHistory(problem, traits.isSecondOrder());
    sensitivity = new Sensitivity(problem, scheme);
    causes = new Causes(problem, scheme, start, sensitivity);
    state = finished ? State.FINISHED : State.WATCHING_SHORT_WAVES;
  }

  Optional<Finding> begin(@Nullable Snapshot earlierTwin) {
    largestSize = start.expectedSize();
    if (state == State.FINISHED) {
      return Optional.empty();
    }
    Optional<Finding> jump =
        causes.largeJump(largestSize, truncation.of(problem.start(), problem.from()));
    if (jump.isPresent()) {
      state = State.FINISHED;
      return jump;
    }
    if (earlierTwin != null && earlierTwin.field().grid().equals(problem.grid())) {
      sensitivity.continueShadow(earlierTwin);
    } else if (earlierTwin != null) {
      compareWith(earlierTwin, sensitivity.isPossible());
    }
    // An extension may bring in a source that the earlier part did not have.
    boolean samples = traits.checksAccuracy() && (earlierTwin == null || problem.isDriven());
    Optional<Finding> found = samples ? checkSampling() : Optional.empty();
    return explained(
        state == State.WATCHING_SHORT_WAVES
            ? watchShortWaves(problem.from(), problem.start())
            : found);
  }

  /** Looks for detail between the points, and starts a twin if the run needs one from the start. */
  private Optional<Finding> checkSampling() {
    var sampling = new Sampling(problem);
    double misfit = sampling.largestMisfit(problem.grid());
    boolean suspicious = misfit > SUSPICIOUS;
    Optional<String> missed = suspicious ? sampling.missedAlsoBy(finerGrid()) : Optional.empty();
    if (missed.isPresent()) {
      return finish(
          Kind.DETAIL_BETWEEN_POINTS, misfit, problem.from(), ADVICE_FOR_DETAIL, missed.get());
    }
    if (state == State.COMPARING_WITH_TWIN
        || (traits.isSecondOrder() && startCoarserTwin(misfit))) {
      return Optional.empty();
    }
    // Gain amplifies errors that no spectrum shows.
    return suspicious || !traits.isSpectral() || problem.hasGain()
        ? startFinerTwin(problem.hasGain())
        : Optional.empty();
  }

  /** Half the points and twice the step cost a quarter of the run, and err four times as much. */
  private boolean startCoarserTwin(double misfit) {
    Grid grid = problem.grid();
    if (grid.points() < LEAST_POINTS_TO_HALVE || misfit >= MISFIT_TO_HALVE) {
      return false;
    }
    Field halved = problem.start().on(Twin.scaled(grid, 0.5));
    if (halved.on(grid).minus(problem.start()).maxNorm() < LOST_BY_HALVING * largestSize) {
      compareWith(new Snapshot(problem.from(), halved), false);
    }
    return state == State.COMPARING_WITH_TWIN;
  }

  /** No twin can show what bare values have lost between their points, so that is said at once. */
  private Optional<Finding> startFinerTwin(boolean errorsGrow) {
    Optional<Field> sampled = Resampling.sampled(problem.start(), finerGrid());
    double lost = sampled.isPresent() ? 0 : truncation.ofData(problem.start());
    if (lost - start.ringing() > COARSE_DATA * largestSize) {
      return finish(Kind.COARSE_DATA, lost / largestSize, problem.from(), 2, "");
    }
    Field finer = sampled.orElseGet(() -> problem.start().on(finerGrid()));
    compareWith(new Snapshot(problem.from(), finer), errorsGrow);
    return Optional.empty();
  }

  /** A grid that holds the run's own points, and every product of its modes. */
  private Grid finerGrid() {
    boolean triples =
        (problem.equation().cubic() != 0 || problem.equation().flux().isPresent())
            && !traits.isSecondOrder()
            && problem.grid().isPeriodic();
    return Twin.scaled(problem.grid(), triples ? 3 : 2);
  }

  private void compareWith(Snapshot from, boolean errorsGrow) {
    double tolerance =
        errorsGrow && traits.isSpectral() ? Twin.tighterThan(traits.tolerance()) : TWIN_TOLERANCE;
    twin = new Twin(problem, scheme, from, traits.timeStep(), tolerance);
    state = State.COMPARING_WITH_TWIN;
  }

  /** Whether to look now, beyond the evenly spaced looks. */
  boolean wantsLook(long stepsAtLastLook, long stepsSince) {
    return switch (state) {
      case WATCHING_SHORT_WAVES ->
          traits.checksAccuracy() && stepsSince >= MOST_STEPS_BETWEEN_LOOKS;
      // Looks after 1, 2, 4, ... steps end the twin early when the error is large at once.
      case COMPARING_WITH_TWIN -> stepsSince >= stepsAtLastLook;
      case FINISHED -> false;
    };
  }

  Optional<Finding> look(double time, Field field) {
    Optional<Finding> found = state == State.FINISHED ? Optional.empty() : examine(time, field);
    return explained(time == problem.to() ? found.or(() -> twinFailure) : found);
  }

  private Optional<Finding> examine(double time, Field field) {
    largestSize = Math.max(largestSize, WaveSize.of(field));
    if (traits.checksAccuracy()) {
      sensitivity.look(time, field);
    }
    Optional<Finding> found =
        state == State.WATCHING_SHORT_WAVES ? watchShortWaves(time, field) : Optional.empty();
    if (time == problem.to() && mayHaveAmplified(field)) {
      found = startFinerTwin(true).or(this::compareAgain);
    }
    return state == State.COMPARING_WITH_TWIN ? compare(time, field) : found;
  }

  /** The ripples from a seam have a warning, and would hide any other error. */
  private boolean mayHaveAmplified(Field end) {
    return state == State.WATCHING_SHORT_WAVES
        && traits.checksAccuracy()
        && start.ringing() == 0
        && sensitivity.isSuspected(end, largestSize, largestTruncation / largestSize);
  }

  /** Repeats the run beside its new twin, to learn from what time on the two differ. */
  private Optional<Finding> compareAgain() {
    var again = new Integrator(scheme, problem);
    Optional<Finding> found = Optional.empty();
    largestTruncation = 0;
    for (int look = 1; look < LOOKS && state == State.COMPARING_WITH_TWIN; look++) {
      double time = problem.timeAt(problem.duration() * look / LOOKS);
      found = compare(time, again.advanceTo(time));
    }
    return found;
  }

  private Optional<Finding> explained(Optional<Finding> found) {
    Optional<Finding> cause =
        found.map(
            error ->
                causes.of(
                    error,
                    new Causes.Seen(
                        largestSize, largestTruncation / largestSize, errors.trustedUntil())));
    if (cause.isPresent() && cause.get().kind().isFinal()) {
      state = State.FINISHED;
    }
    return cause;
  }

  private Optional<Finding> watchShortWaves(double time, Field field) {
    double size = Math.max(WaveSize.of(field), DECAYED * largestSize);
    double truncated = truncation.of(field, time);
    largestTruncation = Math.max(largestTruncation, truncated);
    if (!traits.checksAccuracy()) {
      double allowed = problem.grid().isPeriodic() ? SUSPICIOUS * size : SAWTOOTH * largestSize;
      return truncated - start.errorFromJump(time) > allowed
          ? finish(Kind.SHORT_WAVES, truncated / largestSize, time, 2, "")
          : Optional.empty();
    }
    // Truncation changes a wave's speed by its square, and the phase error adds up cell by cell.
    double cellsCrossed =
        problem.nonlinearSpeed(size) * Math.abs(problem.duration()) / problem.grid().spacing();
    double allowed = Math.min(SUSPICIOUS, Math.sqrt(PHASE_ERROR / cellsCrossed));
    return truncated - start.ringing() > allowed * size ? startFinerTwin(false) : Optional.empty();
  }

  private Optional<Finding> compare(double time, Field field) {
    try {
      errors.add(
          time,
          field,
          Objects.requireNonNull(twin).errorOf(field, time),
          start.errorFromJump(time));
    } catch (RuntimeException failure) {
      Require.notInterrupted();
      // What the twin has measured so far says more than its failure does.
      Optional<Finding> measured = conclude();
      state = State.FINISHED;
      if (measured.isEmpty()) {
        twinFailure = finish(Kind.TWIN_FAILED, 0, time, 2, Text.reason(failure));
      }
      return measured;
    }
    if (sensitivity.isPossible() && errors.isStillRight()) {
      largestTruncation = Math.max(largestTruncation, truncation.of(field, time));
    }
    return time == problem.to() || errors.isLarge(largestSize) ? conclude() : Optional.empty();
  }

  /** What the comparisons so far amount to. */
  Optional<Finding> conclude() {
    Optional<Finding> found =
        state == State.COMPARING_WITH_TWIN ? errors.finding(largestSize) : Optional.empty();
    if (found.isPresent() && found.get().kind().isFinal()) {
      state = State.FINISHED;
    }
    return found;
  }

  private Optional<Finding> finish(
      Kind kind, double size, double time, int timesThePoints, String subject) {
    state = State.FINISHED;
    return Optional.of(
        new Finding(
            kind, size, time, Twin.scaled(problem.grid(), timesThePoints).points(), subject));
  }

  /**
   * Null if there is no twin and no shadow, or if it is already past the time from which the run
   * goes on.
   */
  @Nullable Snapshot twinState(double time) {
    Snapshot latest =
        state == State.COMPARING_WITH_TWIN
            ? Objects.requireNonNull(twin).state()
            : sensitivity.shadow();
    return latest != null && (latest.time() - time) / problem.duration() <= 0 ? latest : null;
  }
}
