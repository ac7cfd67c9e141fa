package kdvlab.scheme.spectral;

import static kdvlab.numerics.rungekutta.EmbeddedPair.STAGES;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.stream.IntStream;
import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.EmbeddedPair;
import kdvlab.scheme.fourier.FourierSystem;
import kdvlab.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * One Runge-Kutta step with an integrating factor for the frequencies. Viscosity and damping stay
 * in the slope: Verner's nodes are out of order, so their factor would grow between stages.
 */
final class VernerStep {
  /** A row of the tableau without its zeros. */
  private static final class Row {
    final double[] weights;
    final Modes[] slopes;

    Row(double[] all, Modes[] allSlopes) {
      int[] used = IntStream.range(0, STAGES).filter(s -> all[s] != 0).toArray();
      weights = Arrays.stream(used).mapToDouble(s -> all[s]).toArray();
      slopes = Arrays.stream(used).mapToObj(s -> allSlopes[s]).toArray(Modes[]::new);
    }

    void addTo(Modes base, double h, @Nullable Modes factor, Modes result) {
      ModeAlgebra.combine(result, base, h, weights, slopes, factor);
    }
  }

  private final FourierSystem system;
  private final double[] nodes;
  private final Phases phases;
  private final Modes[] slopes;
  private final Modes stage;
  private final Row[] rows = new Row[STAGES];
  private final Row solution;
  private final Row gap;
  private final boolean decays;

  VernerStep(FourierSystem system, EmbeddedPair pair) {
    this.system = system;
    nodes = pair.nodes();
    phases = new Phases(system.rate, nodes);
    slopes = sharedSlopes(pair, system.count);
    stage = new Modes(system.count);
    for (int s = 0; s < STAGES; s++) {
      rows[s] = new Row(pair.stageWeights(s), slopes);
    }
    solution = new Row(pair.weights(), slopes);
    gap = new Row(pair.errorWeights(), slopes);
    decays = system.rate.re[system.count - 1] != 0;
  }

  /** A slope takes over the array of one that no later row needs, so that more fit in the cache. */
  private static Modes[] sharedSlopes(EmbeddedPair pair, int count) {
    var slopes = new Modes[STAGES];
    var free = new ArrayDeque<Modes>();
    for (int s = 0; s < STAGES; s++) {
      for (int earlier = 0; earlier < s; earlier++) {
        if (pair.lastUse(earlier) == s) {
          free.push(slopes[earlier]);
        }
      }
      slopes[s] = free.isEmpty() ? new Modes(count) : free.pop();
    }
    return slopes;
  }

  /** Takes the step and returns the estimate of its error; NaN if it overflowed. */
  double take(Modes u, double t, double h, Modes result) {
    advance(u, t, h, phases.of(h), result);
    gap.addTo(system.zero, h, null, stage);
    return Double.isFinite(system.norm(result))
        ? ModeAlgebra.distance(stage, system.zero)
        : Double.NaN;
  }

  /** Part of a step that has been accepted. */
  void takeAside(Modes u, double t, double h, Modes result) {
    advance(u, t, h, phases.ofSideStep(h), result);
  }

  private void advance(Modes u, double t, double h, Modes[] phase, Modes result) {
    slope(u, system.stops.node(t, h, 0), slopes[0]);
    for (int s = 1; s < STAGES; s++) {
      Require.notInterrupted();
      rows[s].addTo(u, h, phase[s], stage);
      slope(stage, system.stops.node(t, h, nodes[s]), slopes[s]);
      ModeAlgebra.multiply(slopes[s], phase[s], true);
    }
    solution.addTo(u, h, phase[STAGES - 1], result);
  }

  private void slope(Modes u, double t, Modes result) {
    system.source(u, t, result);
    if (decays) {
      for (int j = 0; j < system.count; j++) {
        result.re[j] += system.rate.re[j] * u.re[j];
        result.im[j] += system.rate.re[j] * u.im[j];
      }
    }
  }
}
