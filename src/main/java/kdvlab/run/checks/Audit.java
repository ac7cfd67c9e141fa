package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.LEAST_STEPS_BETWEEN_LOOKS;
import static kdvlab.run.checks.Thresholds.LOOKS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kdvlab.model.Field;
import kdvlab.model.Snapshot;
import kdvlab.run.checks.Finding.Topic;
import kdvlab.scheme.Integrator;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Call;
import org.jspecify.annotations.Nullable;

/**
 * Calls the checks before and during a run, and keeps the run's warnings. It looks at the field
 * only at the ends of steps, so no warning depends on the snapshots.
 */
public final class Audit {
  private final Problem problem;
  private final Scheme scheme;
  private final List<Warning> warnings;
  private final Consumer<List<Warning>> keeper;
  private final StartChecks start;
  private final ResolutionCheck resolution;
  private final MarginCheck margins;
  private final int leastStepsBetweenLooks;
  private long stepsAtLastLook;
  private long looksDue;

  /**
   * The problem is the whole run from its first snapshot, also when the run is resumed or extended.
   *
   * @param keeper is given all the warnings whenever they change
   */
  public Audit(
      Problem problem, Scheme scheme, List<Warning> earlier, Consumer<List<Warning>> keeper) {
    this.problem = problem;
    this.scheme = scheme;
    this.keeper = keeper;
    warnings = new ArrayList<>(earlier);
    start = new StartChecks(problem);
    resolution = new ResolutionCheck(problem, scheme, start, isSettled(Topic.RESOLUTION));
    margins = new MarginCheck(problem, scheme);
    leastStepsBetweenLooks = LEAST_STEPS_BETWEEN_LOOKS * (scheme.traits().checksAccuracy() ? 1 : 2);
  }

  /** Checks the start. The twin is where that of the run's earlier part got to, if it had one. */
  public void beforeRun(@Nullable Snapshot twin) {
    start.findings().forEach(this::warn);
    resolution.begin(twin).ifPresent(this::warn);
  }

  /** Looks at the field, if a look is due after the step that has just ended at this time. */
  public void afterStep(double time, Integrator run) {
    long due = (long) (LOOKS * problem.shareAt(time));
    long stepsSince = run.steps() - stepsAtLastLook;
    if (time == problem.to()
        || (due > looksDue && stepsSince >= leastStepsBetweenLooks)
        || resolution.wantsLook(stepsAtLastLook, stepsSince)) {
      look(time, run.fieldAt(time));
      stepsAtLastLook = run.steps();
      looksDue = due;
    }
  }

  /** Every check that needs the field during the run is called here. */
  private void look(double time, Field field) {
    resolution.look(time, field).ifPresent(this::warn);
    margins.look(time, field).ifPresent(this::warn);
  }

  /** Reports what has been measured so far, for a run that stops before its end. */
  public void afterStop() {
    resolution.conclude().ifPresent(this::warn);
  }

  private void warn(Finding finding) {
    boolean repeats = warnings.stream().anyMatch(old -> old.finding().equals(finding));
    if (!repeats && !isSettled(finding.topic())) {
      var warning = Warning.of(finding, problem, scheme);
      warnings.removeIf(old -> old.isAbout(finding.topic()));
      warnings.add(warning);
      Call.warn(warning);
      keeper.accept(warnings());
    }
  }

  private boolean isSettled(Topic topic) {
    return warnings.stream().anyMatch(old -> old.isAbout(topic) && old.kind().isFinal());
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** The state of the twin, if a run that goes on from this time can use it. */
  public @Nullable Snapshot twinState(double time) {
    return resolution.twinState(time);
  }
}
