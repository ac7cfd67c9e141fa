package kdvlab.scheme.resolution;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import kdvlab.model.Field;
import kdvlab.model.Forcing;
import kdvlab.model.Grid;
import kdvlab.numerics.Probes;
import kdvlab.scheme.stepping.Problem;
import kdvlab.scheme.stepping.Sources;
import kdvlab.support.Require;

/**
 * What a grid misses of the start, the forcing and the sponge, seen from far denser samples of
 * their functions. A narrow spike, or a wave that the grid takes for a longer one, shows only here.
 */
public final class Sampling {
  /** Shares of a function's integral. Less than this cannot add up to a warning's worth. */
  private static final double NOTICEABLE = 3e-3;

  private static final int MOST_POINTS = 1 << 26;
  private static final int FEW_SAMPLES = 256;
  private static final int PROBES = 1 << 15;

  /** An exact wave may be dear to evaluate, and has no hidden spike, so it is {@code smooth}. */
  private record Input(String name, DoubleUnaryOperator function, boolean smooth) {}

  /**
   * The largest and the integrated distance from the interpolant, relative to the function's own.
   */
  private record Misfit(double largest, double integrated) {}

  private final Problem problem;
  private final List<Input> inputs = new ArrayList<>();

  public Sampling(Problem problem) {
    this.problem = problem;
    Formula.of(problem.start())
        .ifPresent(
            u -> inputs.add(new Input("start", u, !problem.start().origin().designs().isEmpty())));
    problem
        .equation()
        .forcing()
        .ifPresent(
            f -> {
              double time = Formula.attempt(() -> strongestTime(f)).orElse(problem.from());
              addSource("forcing", x -> f.at(x, time));
              addSource("forcing", new Sources(problem).strongestForcing());
            });
    problem.equation().profiles().forEach((term, rate) -> addSource(term.name(), rate::at));
  }

  private void addSource(String name, DoubleUnaryOperator function) {
    Formula.attempt(() -> Field.of(problem.grid(), function))
        .flatMap(Formula::of)
        .ifPresent(smooth -> inputs.add(new Input(name, smooth, false)));
  }

  /** When the forcing is strongest at places that need not be the grid's. */
  private double strongestTime(Forcing forcing) {
    double span = problem.grid().x(problem.grid().points() - 1) - problem.grid().left();
    double strongest = 0;
    double when = problem.from();
    for (int probe = 0; probe < PROBES; probe++) {
      double t = problem.timeAt((probe + 0.5) / PROBES * problem.duration());
      double size = Math.abs(forcing.at(problem.grid().left() + Probes.share(probe) * span, t));
      when = size > strongest ? t : when;
      strongest = Math.max(strongest, size);
    }
    return when;
  }

  /** The worst input's largest misfit on a grid, relative to its size. */
  public double largestMisfit(Grid grid) {
    return inputs.stream().mapToDouble(input -> misfit(input, grid).largest).max().orElse(0);
  }

  /** An input that a finer grid samples hardly better, so that comparing the two shows nothing. */
  public Optional<String> missedAlsoBy(Grid finer) {
    return inputs.stream()
        .filter(
            input -> {
              double missed = misfit(input, problem.grid()).integrated;
              return missed > NOTICEABLE && misfit(input, finer).integrated > 0.75 * missed;
            })
        .map(Input::name)
        .findFirst();
  }

  private Misfit misfit(Input input, Grid grid) {
    return Formula.attempt(() -> measure(input, grid)).orElse(new Misfit(0, 0));
  }

  private static Misfit measure(Input input, Grid grid) {
    // An odd number of halves, so that a wave which the grid aliases is not aliased again.
    Grid dense = times(grid, grid.points() <= 1024 && !input.smooth ? 12.5 : 2.5);
    Field interpolant = Field.of(grid, input.function).on(dense);
    double level = input.name.equals("start") ? Roughness.levelOf(interpolant) : 0;
    var gaps = new DoubleSummaryStatistics();
    var sizes = new DoubleSummaryStatistics();
    int stride = input.smooth ? dense.points() / FEW_SAMPLES | 1 : 1;
    for (int i = 0; i < dense.points(); i += stride) {
      Require.notInterrupted();
      double value = Require.finite("A sample", input.function.applyAsDouble(dense.x(i)));
      gaps.accept(Math.abs(value - interpolant.value(i)));
      sizes.accept(
          Math.max(Math.abs(value - level), Math.abs(interpolant.value(i) - level))
              + 1e-9 * Math.abs(level)
              + Double.MIN_NORMAL);
    }
    return new Misfit(
        gaps.getMax() / Math.max(sizes.getMax(), input.smooth ? Roughness.sizeOf(interpolant) : 0),
        gaps.getSum() / sizes.getSum());
  }

  /** The grid with about so many times the intervals. */
  public static Grid times(Grid grid, double factor) {
    int ends = grid.isPeriodic() ? 0 : 1;
    return grid.withPoints(
        (int) Math.min(MOST_POINTS, Math.ceil((grid.points() - ends) * factor) + ends));
  }
}
