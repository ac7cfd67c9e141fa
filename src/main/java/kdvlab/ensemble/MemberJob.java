package kdvlab.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import kdvlab.analysis.Measure;
import kdvlab.analysis.Statistics;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.OpenEnds;
import kdvlab.run.Observer;
import kdvlab.run.Run;
import kdvlab.run.Simulation;
import kdvlab.run.TimeLoop;
import kdvlab.run.Trajectory;
import kdvlab.scheme.stepping.Sources;
import kdvlab.support.Call;
import kdvlab.support.Require;
import kdvlab.support.Text;

/**
 * Runs a member and measures each snapshot as it comes, without keeping it.
 *
 * @param fractions the progress of the running members. Another machine writes to its own copy.
 */
record MemberJob(Plan plan, double endTime, boolean fingerprints, Map<Integer, Double> fractions)
    implements Backend.Job {
  /** Progress is shared between threads only once it has grown by this much. */
  private static final double PROGRESS_STEP = 0.01;

  /** A field whose range is below this share of its size is constant apart from round-off. */
  private static final double CONSTANT = 1e-10;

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
      DoubleConsumer progress =
          done -> {
            if (done - reported[0] > PROGRESS_STEP) {
              reported[0] = done;
              fractions.put(member, done);
            }
          };
      Outcome outcome =
          Call.part(progress, warnings::add, () -> run(plan.simulation(member), warnings));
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

  private Outcome run(Simulation member, List<String> warnings) {
    Simulation simulation = member.asSolved();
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
          outcome.peak =
              Math.max(outcome.peak, OpenEnds.measured(field, simulation.equation()).max());
          for (int m = 0; m < measures.size(); m++) {
            outcome.histories[m][seen[0]] =
                measure(measures.get(m), field, simulation.equation(), time == endTime, warnings);
          }
          seen[0]++;
          simulation.observer().see(time, field);
        };
    Run run =
        Sources.sharing(
            () -> TimeLoop.keepingEnds(Trajectory.begin(simulation.observer(measuring), endTime)));
    describeEnd(run, outcome);
    return outcome;
  }

  /** A constant field, such as a start from rest, has no skewness, and that is no failure. */
  private static double measure(
      Measure measure, Field field, Equation equation, boolean isLast, List<String> warnings) {
    try {
      return measure.value(field, equation);
    } catch (IllegalArgumentException undefined) {
      if (!isConstant(OpenEnds.measured(field, equation))) {
        throw undefined;
      }
      if (isLast) {
        warnings.add("Its last '" + measure + "' is missing. " + Text.reason(undefined));
      }
      return Double.NaN;
    }
  }

  private static boolean isConstant(Field field) {
    return field.max() - field.min() <= CONSTANT * field.maxNorm();
  }

  private static void describeEnd(Run run, Outcome outcome) {
    Field end = OpenEnds.measured(run.last(), run.equation());
    if (end.grid().isPeriodic()) {
      outcome.spectrum = Statistics.spectrum(end).doubleColumn("spectrum").asDoubleArray();
      outcome.wavenumberStep = 2 * Math.PI / end.grid().length();
    }
    if (!isConstant(end)) {
      outcome.moments =
          new double[] {
            Measure.SKEWNESS.value(run.last(), run.equation()),
            Measure.KURTOSIS.value(run.last(), run.equation())
          };
      double[] z = Statistics.normalised(end).values();
      outcome.exceedance =
          Arrays.stream(Reduction.LEVELS)
              .map(level -> Arrays.stream(z).filter(one -> one > level).count() / (double) z.length)
              .toArray();
    }
  }
}
