package kdvlab.run.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kdvlab.model.Curve;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.numerics.Probes;
import kdvlab.run.snapshots.Snapshot;
import kdvlab.scheme.FixedStepScheme;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.scheme.Stepper;
import kdvlab.scheme.resolution.Formula;
import kdvlab.scheme.resolution.Roughness;
import kdvlab.scheme.resolution.Sampling;
import kdvlab.scheme.resolution.Seam;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * Watches a run at whole steps, so that nothing depends on its snapshots, and says each kind of
 * thing once.
 *
 * <p>Where kdvlab answers for the accuracy, the error is measured against a {@link Companion}: a
 * coarser one for the second-order schemes, and otherwise a finer one, from the moment that {@link
 * Roughness} raises a doubt. Where the user set the step, the doubt itself is the warning.
 */
public final class Audit {
  public static final String UNDER_RESOLVED = "The wave is under-resolved";

  private static final int LOOKS = 64;
  private static final int SIGNAL_PROBES = 1000;
  private static final int MOST_STEPS_BETWEEN_LOOKS = 32;

  /** Shares of the wave's size, or of a source's. */
  private static final double DOUBTFUL = 1e-4;

  private static final double COARSE_DATA = 5e-3;

  /** Between walls the scheme itself leaves a second-order sawtooth, so the bar is higher. */
  private static final double SAWTOOTH = 1e-2;

  private final Problem problem;
  private final Scheme scheme;
  private final List<String> warnings;
  private final List<String> fresh = new ArrayList<>();
  private final boolean answers;
  private final boolean secondOrder;
  private final Roughness roughness;
  private final Verdict verdict;
  private @Nullable Companion companion;
  private @Nullable Snapshot companionState;
  private boolean settled;
  private double ringing;
  private double largest;
  private long lastLook;
  private long lastMark;

  /** The problem is the whole run, from its first snapshot, also when it is resumed or extended. */
  public Audit(Problem problem, Scheme scheme, List<String> earlier) {
    this.problem = problem;
    this.scheme = scheme;
    warnings = new ArrayList<>(earlier);
    answers = Schemes.answersForAccuracy(scheme);
    secondOrder = Schemes.isSecondOrder(scheme);
    roughness = new Roughness(problem);
    verdict = new Verdict(problem, secondOrder);
    // An error that was still small enough to measure may grow, and is measured on.
    settled =
        earlier.stream()
            .anyMatch(text -> text.startsWith(UNDER_RESOLVED) && !text.contains(Verdict.MEASURED));
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The warnings since the last call. */
  public List<String> takeNew() {
    var taken = fresh.isEmpty() ? List.<String>of() : List.copyOf(fresh);
    fresh.clear();
    return taken;
  }

  private void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.removeIf(
          old -> old.startsWith(UNDER_RESOLVED) && warning.startsWith(UNDER_RESOLVED));
      warnings.add(warning);
      fresh.add(warning);
    }
  }

  /** Looks at the start. Without an earlier companion's state, a companion begins from there. */
  public void begin(@Nullable Snapshot state) {
    largest = Roughness.sizeOf(problem.start());
    Curve signal = problem.equation().wavemaker().orElse(t -> 0);
    for (int probe = 0; probe < SIGNAL_PROBES && !problem.grid().isPeriodic(); probe++) {
      double value = Math.abs(signal.at(problem.timeAt(Probes.share(probe) * problem.duration())));
      largest = value > largest ? value : largest;
    }
    Optional<Seam> seam = Seam.of(problem);
    ringing = seam.map(Seam::ringing).orElse(0.0);
    if (!has("The start jumps") && !has("The start has")) {
      seam.map(Seam::warning).or(() -> Mismatches.ofWalls(problem, largest)).ifPresent(this::warn);
    }
    Mismatches.ofEquation(problem).ifPresent(this::warn);
    companionState = state;
    // An extension may bring in a source that the earlier part did not have.
    if (answers && !settled && (state == null || problem.isDriven())) {
      chooseCompanion();
    }
    if (!settled && companionState == null) {
      doubt(problem.from(), problem.start());
    }
  }

  private void chooseCompanion() {
    Field start = problem.start();
    var sampling = new Sampling(problem);
    double rough = sampling.largestMisfit(problem.grid());
    Optional<String> missed =
        rough > DOUBTFUL
            ? sampling.missedAlsoBy(Companion.finer(problem, scheme))
            : Optional.empty();
    if (missed.isPresent()) {
      settled = true;
      warn(
          Text.format(
              "%s: the %s has detail that lies between the grid's points. Use %s points, and more"
                  + " if this warning stays.",
              UNDER_RESOLVED, missed.get(), Sampling.times(problem.grid(), 4).points()));
      return;
    }
    if (companionState != null) {
      return;
    }
    if (secondOrder) {
      Field halved = start.on(Companion.coarser(problem.grid()));
      double lost = halved.on(problem.grid()).minus(start).maxNorm() / largest;
      if (problem.grid().points() >= 16 && Math.max(lost, rough / 10) < 10 * DOUBTFUL) {
        companionState = new Snapshot(problem.from(), halved);
        return;
      }
    }
    // Gain amplifies errors that no spectrum shows.
    if (rough > DOUBTFUL || scheme instanceof FixedStepScheme || problem.hasGain()) {
      startFinerCompanion();
    }
  }

  /** No companion can show what bare values have lost, so that is said at once. */
  private void startFinerCompanion() {
    Grid finer = Companion.finer(problem, scheme);
    Optional<Field> sampled = Formula.sampled(problem.start(), finer);
    double missed = sampled.isPresent() ? 0 : roughness.ofData(problem.start());
    if (missed - ringing > COARSE_DATA * largest) {
      say(problem.from(), missed, ", or smooth the data");
    } else {
      companionState =
          new Snapshot(problem.from(), sampled.orElseGet(() -> problem.start().on(finer)));
    }
  }

  /** Follows each step. */
  public void after(long steps, double time, Stepper stepper) {
    if (settled) {
      return;
    }
    long mark = (long) (LOOKS * ((time - problem.from()) / problem.duration()));
    long since = steps - lastLook;
    boolean often =
        companionState == null ? answers && since >= MOST_STEPS_BETWEEN_LOOKS : since >= lastLook;
    if (time == problem.to() || (mark > lastMark && since >= (answers ? 4 : 8)) || often) {
      Field field = stepper.fieldAt(time);
      largest = Math.max(largest, Roughness.sizeOf(field));
      if (companionState == null) {
        doubt(time, field);
      }
      if (companionState != null) {
        measure(time, field, companionState);
      }
      lastLook = steps;
      lastMark = mark;
    }
  }

  private void doubt(double time, Field field) {
    double size = Math.max(Roughness.sizeOf(field), Verdict.FADED * largest);
    double rough = roughness.of(field);
    if (!answers) {
      if (rough - excused(time)
          > (problem.grid().isPeriodic() ? DOUBTFUL * size : SAWTOOTH * largest)) {
        say(
            time,
            rough,
            time == problem.from() ? "" : ", or shorter steps if their error has built up there");
      }
      return;
    }
    // What is cut off changes a wave's speed by its square, and the phase error adds up.
    double turns =
        problem.nonlinearSpeed(size) * Math.abs(problem.duration()) / problem.grid().spacing();
    if (rough - ringing > size * Math.min(DOUBTFUL, Math.sqrt(3e-5 / turns))) {
      startFinerCompanion();
    }
  }

  private void measure(double time, Field field, Snapshot state) {
    try {
      if (companion == null) {
        companion = new Companion(problem, scheme, state);
      }
      companionState = companion.at(time);
      verdict.add(time, field, companion.errorOf(field, companionState.field()), excused(time));
    } catch (RuntimeException failure) {
      Require.notInterrupted();
      settled = true;
      warn(
          Text.format(
              "%s, it seems: a check on %s points failed before t = %s. Use more than %s points."
                  + " The check said: %s",
              UNDER_RESOLVED,
              state.field().grid().points(),
              time,
              problem.grid().points(),
              Text.reason(failure)));
      return;
    }
    if (time == problem.to() || verdict.isClear(largest)) {
      conclude();
    }
  }

  /** The error that a jump in the start makes on any grid, and that has a warning of its own. */
  private double excused(double time) {
    double spread = problem.spread(time - problem.from());
    return ringing + Mismatches.wallJump(problem) * Math.min(1, problem.grid().spacing() / spread);
  }

  /** Says what has been measured so far; for a run that stops early. */
  public void conclude() {
    if (!settled) {
      Optional<String> warning = verdict.warning(largest);
      settled = warning.filter(text -> !text.contains(Verdict.MEASURED)).isPresent();
      warning.ifPresent(this::warn);
    }
  }

  /** Where the run, if it goes on from a time, can take up its companion. */
  public @Nullable Snapshot companionState(double time) {
    boolean ahead =
        companionState != null && (companionState.time() - time) / problem.duration() > 0;
    return settled || ahead ? null : companionState;
  }

  /** What coarse data with no formula must have lost, if that is enough for a warning. */
  public static double lostInSampling(Problem problem) {
    double lost = new Roughness(problem).ofData(problem.start());
    return lost > COARSE_DATA * Roughness.sizeOf(problem.start())
            && !Formula.isKnown(problem.start())
        ? lost
        : 0;
  }

  private void say(double time, double rough, String otherRemedy) {
    settled = true;
    warn(
        Text.format(
            "%s at t = %s: %s of its size lies at the grid's limit or beyond. Use more than %s"
                + " points%s.",
            UNDER_RESOLVED,
            time,
            Text.percent(Math.min(1, rough / largest)),
            problem.grid().points(),
            otherRemedy));
  }

  private boolean has(String kind) {
    return warnings.stream().anyMatch(warning -> warning.startsWith(kind));
  }
}
