package kdvlab.run.checks;

import static kdvlab.run.checks.Thresholds.DENSE_SAMPLES;
import static kdvlab.run.checks.Thresholds.EXACT_WAVE_SAMPLES;
import static kdvlab.run.checks.Thresholds.FORCING_PROBES;
import static kdvlab.run.checks.Thresholds.HARDLY_BETTER;
import static kdvlab.run.checks.Thresholds.LARGE_GRID;
import static kdvlab.run.checks.Thresholds.MISSED_DETAIL;
import static kdvlab.run.checks.Thresholds.SPARSE_SAMPLES;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.model.LocalFunction;
import kdvlab.model.Resampling;
import kdvlab.model.WaveSize;
import kdvlab.numerics.Probes;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Sources;
import kdvlab.support.Require;

/**
 * Finds what a grid misses of the start, the forcing and the sponge, by sampling their functions
 * far more densely. Only this shows a narrow spike between two points, or a short wave that the
 * grid aliases to a long one.
 */
final class Sampling {
  /** An exact wave hides no spike. The size of a start is measured from its mean. */
  private enum Role {
    EXACT_WAVE,
    START,
    SOURCE
  }

  private record Input(String name, DoubleUnaryOperator function, Role role) {}

  /**
   * The largest and the integrated distance from the interpolant, relative to the function's own.
   */
  private record Misfit(double largest, double integrated) {}

  private final Problem problem;
  private final List<Input> inputs = new ArrayList<>();

  Sampling(Problem problem) {
    this.problem = problem;
    Resampling.formulaOf(problem.start())
        .ifPresent(
            u ->
                inputs.add(
                    new Input(
                        "start",
                        u,
                        problem.start().origin().designs().isEmpty()
                            ? Role.START
                            : Role.EXACT_WAVE)));
    problem
        .equation()
        .forcing()
        .ifPresent(
            f -> {
              double time = Resampling.attempt(() -> strongestTime(f)).orElse(problem.from());
              addSource("forcing", x -> f.at(x, time));
              addSource("forcing", new Sources(problem).strongestForcing());
            });
    problem.equation().profiles().forEach((term, rate) -> addSource(term.name(), rate::at));
    problem.ownFlux().ifPresent(flux -> addAlongX("flux", flux));
    problem.ownSource().ifPresent(source -> addAlongX("source", source));
  }

  /** A function of u too is sampled for the start's largest value, which it must accept. */
  private void addAlongX(String name, LocalFunction function) {
    double time = problem.timeAt(Probes.share(1) * problem.duration());
    double u = problem.start().max();
    addSource(name, x -> function.at(x, time, u));
  }

  /** The inputs other than the start, by name, on the run's grid. */
  List<Map.Entry<String, Field>> sources() {
    return inputs.stream()
        .filter(input -> input.role == Role.SOURCE)
        .map(input -> Map.entry(input.name, Field.of(problem.grid(), input.function)))
        .toList();
  }

  private void addSource(String name, DoubleUnaryOperator function) {
    Resampling.attempt(() -> Field.of(problem.grid(), function))
        .flatMap(Resampling::formulaOf)
        .ifPresent(formula -> inputs.add(new Input(name, formula, Role.SOURCE)));
  }

  /** The time at which the forcing is strongest, on the grid's points or between them. */
  private double strongestTime(Forcing forcing) {
    double span = problem.grid().x(problem.grid().points() - 1) - problem.grid().left();
    double strongest = 0;
    double when = problem.from();
    for (int probe = 0; probe < FORCING_PROBES; probe++) {
      double t = problem.timeAt((probe + 0.5) / FORCING_PROBES * problem.duration());
      double size = Math.abs(forcing.at(problem.grid().left() + Probes.share(probe) * span, t));
      when = size > strongest ? t : when;
      strongest = Math.max(strongest, size);
    }
    return when;
  }

  /** The worst input's largest misfit on a grid, relative to its size. */
  double largestMisfit(Grid grid) {
    return inputs.stream().mapToDouble(input -> misfit(input, grid).largest).max().orElse(0);
  }

  /**
   * The name of an input that a finer grid samples hardly better, so that a twin would not show it.
   */
  Optional<String> missedAlsoBy(Grid finer) {
    return inputs.stream()
        .filter(
            input -> {
              double missed = misfit(input, problem.grid()).integrated;
              return missed > MISSED_DETAIL
                  && misfit(input, finer).integrated > HARDLY_BETTER * missed;
            })
        .map(Input::name)
        .findFirst();
  }

  private Misfit misfit(Input input, Grid grid) {
    return Resampling.attempt(() -> measure(input, grid)).orElse(new Misfit(0, 0));
  }

  private static Misfit measure(Input input, Grid grid) {
    boolean exact = input.role == Role.EXACT_WAVE;
    boolean sparse = exact || grid.points() > LARGE_GRID;
    Grid dense = Twin.scaled(grid, sparse ? SPARSE_SAMPLES : DENSE_SAMPLES);
    Field interpolant = Field.of(grid, input.function).on(dense);
    double level = input.role == Role.SOURCE ? 0 : WaveSize.levelOf(interpolant);
    var gaps = new DoubleSummaryStatistics();
    var sizes = new DoubleSummaryStatistics();
    int stride = exact ? dense.points() / EXACT_WAVE_SAMPLES | 1 : 1;
    for (int i = 0; i < dense.points(); i += stride) {
      Require.notInterrupted();
      double value = Require.finite("A sample", input.function.applyAsDouble(dense.x(i)));
      gaps.accept(Math.abs(value - interpolant.value(i)));
      sizes.accept(
          Math.max(Math.abs(value - level), Math.abs(interpolant.value(i) - level))
              + WaveSize.LEAST_OF_LEVEL * Math.abs(level)
              + Double.MIN_NORMAL);
    }
    return new Misfit(
        gaps.getMax() / Math.max(sizes.getMax(), exact ? WaveSize.of(interpolant) : 0),
        gaps.getSum() / sizes.getSum());
  }
}
