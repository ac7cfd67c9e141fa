package kdvlab.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import kdvlab.analysis.Measure;
import kdvlab.analysis.Statistics;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.run.Observer;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.run.TimeLoop;
import kdvlab.run.Trajectory;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;
import org.jspecify.annotations.Nullable;

/** Runs a member and measures each snapshot as it comes, keeping none. */
final class MemberJob implements Backend.Job {
  private static final long serialVersionUID = 1;

  private final Plan plan;
  private final double endTime;
  private final boolean fingerprints;

  /** How far the members under way are; null on another machine. */
  private final transient @Nullable Map<Integer, Double> fractions;

  MemberJob(Plan plan, double endTime, boolean fingerprints, Map<Integer, Double> fractions) {
    this.plan = plan;
    this.endTime = endTime;
    this.fingerprints = fingerprints;
    this.fractions = fractions;
  }

  @Override
  public byte[] compute(int member) {
    Outcome outcome = attempt(member);
    outcome.fingerprint = fingerprints ? new Identity(plan, endTime).of(member) : null;
    return outcome.encode();
  }

  private Outcome attempt(int member) {
    var warnings = new ArrayList<String>();
    try {
      double[] reported = {0};
      Outcome outcome =
          Call.part(
              done -> {
                if (fractions != null && done - reported[0] > 0.01) {
                  reported[0] = done;
                  fractions.put(member, done);
                }
              },
              warnings::add,
              () -> run(plan.simulation(member), warnings));
      outcome.warnings = String.join(" ", warnings);
      return outcome;
    } catch (RuntimeException failure) {
      // An interrupt is no fault of the member.
      Require.notInterrupted();
      var outcome = new Outcome();
      outcome.failure = Text.reason(failure).isBlank() ? failure.toString() : Text.reason(failure);
      return outcome;
    }
  }

  private Outcome run(Simulation simulation, List<String> warnings) {
    List<Measure> measures = plan.measures();
    int count = simulation.startTime() == endTime ? 1 : simulation.snapshots();
    var outcome = new Outcome();
    outcome.times = new double[count];
    outcome.histories = new double[measures.size()][count];
    outcome.peak = Double.NEGATIVE_INFINITY;
    int[] seen = {0};
    Observer measuring =
        (time, field) -> {
          outcome.times[seen[0]] = time;
          outcome.peak = Math.max(outcome.peak, field.max());
          for (int m = 0; m < measures.size(); m++) {
            outcome.histories[m][seen[0]] =
                measure(measures.get(m), field, simulation.equation(), time == endTime, warnings);
          }
          seen[0]++;
          simulation.observer().see(time, field);
        };
    Run run = TimeLoop.keepingEnds(Trajectory.begin(simulation.observer(measuring), endTime));

    describeEnd(run, outcome);
    return outcome;
  }

  /** A constant field, such as a start from rest, has no skewness, and that is no failure. */
  private static double measure(
      Measure measure, Field field, Equation equation, boolean isLast, List<String> warnings) {
    try {
      return measure.value(field, equation);
    } catch (IllegalArgumentException undefined) {
      if (!isConstant(field)) {
        throw undefined;
      }
      if (isLast) {
        warnings.add("Its last '" + measure + "' is missing. " + Text.reason(undefined));
      }
      return Double.NaN;
    }
  }

  private static boolean isConstant(Field field) {
    return field.max() - field.min() <= 1e-10 * field.maxNorm();
  }

  private static void describeEnd(Run run, Outcome outcome) {
    Field end = run.last();
    if (end.grid().isPeriodic()) {
      outcome.spectrum = Statistics.spectrum(end).doubleColumn("spectrum").asDoubleArray();
      outcome.wavenumberStep = 2 * Math.PI / end.grid().length();
    }
    if (!isConstant(end)) {
      outcome.moments =
          new double[] {
            Measure.SKEWNESS.value(end, run.equation()), Measure.KURTOSIS.value(end, run.equation())
          };
      double[] z = Statistics.normalised(end).values();
      Arrays.sort(z);
      outcome.exceedance = new double[Reduction.LEVELS.length];
      for (int level = 0, below = 0; level < Reduction.LEVELS.length; level++) {
        while (below < z.length && z[below] <= Reduction.LEVELS[level]) {
          below++;
        }
        outcome.exceedance[level] = (z.length - below) / (double) z.length;
      }
    }
  }
}
