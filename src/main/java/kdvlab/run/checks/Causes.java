package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.AIM_MARGIN;
import static kdvlab.run.checks.Thresholds.AMPLIFIES;
import static kdvlab.run.checks.Thresholds.EDGE_WIDTH;
import static kdvlab.run.checks.Thresholds.ERROR_AT_END;
import static kdvlab.run.checks.Thresholds.ERROR_OF_AN_EDGE;
import static kdvlab.run.checks.Thresholds.LARGE_ERROR;
import static kdvlab.run.checks.Thresholds.LEAST_SEED;
import static kdvlab.run.checks.Thresholds.MOST_ADVICE;
import static kdvlab.run.checks.Thresholds.NEGLIGIBLE;
import static kdvlab.run.checks.Thresholds.SOURCE_JUMP;
import static kdvlab.run.checks.Thresholds.SUSPICIOUS;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.Origin.Cut;
import kdvlab.model.Resampling;
import kdvlab.run.checks.Finding.Kind;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.stepping.Edges;
import kdvlab.scheme.stepping.Problem;

/**
 * Looks for the causes of an error that a few more points would not remove. Each has advice of its
 * own. Only a run that already has an error pays for this.
 */
record Causes(Problem problem, Scheme scheme, StartChecks start, Sensitivity sensitivity) {
  /**
   * What was seen of the run up to the finding.
   *
   * @param size the wave's largest size
   * @param truncated the largest truncation error while the run was right, as a share of the size
   * @param trustedUntil the last time at which the run was right
   */
  record Seen(double size, double truncated, double trustedUntil) {}

  /** The finding with its true cause, or with enough points if the grid is simply too coarse. */
  Finding of(Finding error, Seen seen) {
    Optional<Finding> cause =
        problem.grid().isPeriodic() ? otherCause(error, seen) : Optional.empty();
    boolean canBeTried = scheme.traits().checksAccuracy() && error.kind() != Kind.COARSE_DATA;
    return cause.orElseGet(
        () -> canBeTried ? new Rehearsal(problem, scheme).confirm(error) : error);
  }

  private Optional<Finding> otherCause(Finding error, Seen seen) {
    Optional<Cut> edge = edgeOfStart(error, seen.size);
    return edge.filter(this::isJump)
        .map(found -> jump(Kind.JUMP, found, seen.size, "start", seen.size))
        .or(() -> jumpOfSource(error, seen.size))
        .or(() -> Resampling.attempt(() -> Breaking.of(problem, seen.size)).flatMap(found -> found))
        .or(() -> edge.map(found -> corner(found, error)))
        .or(() -> amplified(error, seen));
  }

  /** A large jump is reported before the run, since it makes the run and its twin very slow. */
  Optional<Finding> largeJump(double size, double truncated) {
    double duration = Math.abs(problem.duration());
    double lasting =
        problem.shortWaveDecay() * duration < 1
            ? 1
            : Math.min(1, problem.grid().spacing() / problem.spread(duration));
    return problem.grid().isPeriodic() && truncated > SUSPICIOUS * size
        ? worstEdgeOfStart()
            .filter(edge -> isJump(edge) && edge.jump() * lasting > LARGE_ERROR * size)
            .map(edge -> jump(Kind.JUMP, edge, size, "start", size))
        : Optional.empty();
  }

  /** An edge that is large enough to explain the error. */
  private Optional<Cut> edgeOfStart(Finding error, double size) {
    return worstEdgeOfStart()
        .filter(
            edge -> ERROR_OF_AN_EDGE * ringing(edge) > Math.max(error.size(), ERROR_AT_END) * size);
  }

  /** A seam has its own warning, and does not count. */
  private Optional<Cut> worstEdgeOfStart() {
    return worst(Edges.of(problem.start()))
        .filter(edge -> NEGLIGIBLE * ringing(edge) > start.ringing());
  }

  private Optional<Finding> jumpOfSource(Finding error, double size) {
    for (var source : new Sampling(problem).sources()) {
      Field values = source.getValue();
      Optional<Finding> found =
          worst(Edges.of(values))
              .filter(edge -> isJump(edge) && edge.jump() > SOURCE_JUMP * values.maxNorm())
              .map(edge -> jump(kindAt(edge), edge, values.maxNorm(), source.getKey(), size));
      if (found.isPresent()) {
        // A second-order scheme has a phase error besides, which the jump does not explain.
        return scheme.traits().isSecondOrder() ? found.map(jump -> jump.on(error.points())) : found;
      }
    }
    return Optional.empty();
  }

  private Kind kindAt(Cut edge) {
    return edge.x() == problem.grid().left() ? Kind.SOURCE_NOT_PERIODIC : Kind.JUMP;
  }

  /**
   * It asks for points only if the waves that form will need them, even without the jump. What a
   * second-order scheme needs can be measured only when the jump is gone.
   */
  private Finding jump(Kind kind, Cut edge, double scale, String subject, double size) {
    double factor = ErrorHistory.factorToHold(problem, size);
    int points =
        factor > 1 && factor < MOST_ADVICE && !scheme.traits().isSecondOrder()
            ? Twin.scaled(problem.grid(), Math.ceil(factor)).points()
            : 0;
    return new Finding(kind, edge.jump() / scale, edge.x(), points, subject).advising(edgeWidth());
  }

  /** The error from a corner is proportional to the spacing. */
  private Finding corner(Cut edge, Finding error) {
    double factor = AIM_MARGIN * error.size() / ERROR_AT_END;
    Grid advised = Twin.scaled(problem.grid(), Math.ceil(Math.max(2, factor)));
    return new Finding(Kind.MEANT_CORNER, error.size(), edge.x(), advised.points(), "start")
        .advising(edgeWidth());
  }

  private Optional<Finding> amplified(Finding error, Seen seen) {
    boolean measured = error.kind() == Kind.MEASURED_ERROR || error.kind() == Kind.LARGE_ERROR;
    // An error that the truncation explains needs no amplification.
    if (!measured
        || seen.trustedUntil == problem.from()
        || seen.truncated > NEGLIGIBLE * error.size()
        || !(problem.hasGain() || sensitivity.allows(AMPLIFIES))) {
      return Optional.empty();
    }
    double factor = Resampling.attempt(() -> sensitivity.amplification(seen.size)).orElse(0.0);
    if (factor < AMPLIFIES) {
      return Optional.empty();
    }
    int points =
        scheme.traits().isSpectral() ? error.points() : Twin.scaled(problem.grid(), 2).points();
    Grid advised = problem.grid().withPoints(points);
    boolean gridHelps =
        (!scheme.traits().isSpectral() || seen.truncated > LEAST_SEED)
            && Resampling.attempt(() -> sensitivity.isPredictableOn(advised, seen.size))
                .orElse(false);
    return Optional.of(
        new Finding(Kind.SENSITIVE, factor, seen.trustedUntil, gridHelps ? points : 0, ""));
  }

  /** Of two similar edges, the one inside the domain is the one that the user will recognise. */
  private Optional<Cut> worst(List<Cut> edges) {
    return edges.stream()
        .max(
            Comparator.comparingDouble(
                edge -> ringing(edge) / (edge.x() == problem.grid().left() ? 2 : 1)));
  }

  private double ringing(Cut edge) {
    return Edges.ringing(edge, problem.grid());
  }

  private boolean isJump(Cut edge) {
    return Edges.isJump(edge, problem.grid());
  }

  private double edgeWidth() {
    return EDGE_WIDTH * problem.grid().spacing();
  }
}
