package kdvlab.io.runfile;

import java.util.Arrays;
import kdvlab.model.Curve;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.model.Grid;
import kdvlab.model.OverK;
import kdvlab.model.Term;
import kdvlab.run.Simulation;
import kdvlab.run.Trajectory;
import kdvlab.run.identity.Fingerprint;
import kdvlab.run.snapshots.Schedule;
import kdvlab.scheme.Scheme;
import kdvlab.scheme.Schemes;
import kdvlab.support.Require;

/** Checks that a simulation is the one that made a stored run. */
public final class SameSettings {
  private static final String REFUSAL = "The file's run cannot go on with other settings: ";

  private static final String REMEDY = " Pass the simulation that made the file.";

  /**
   * A start time in single precision is accepted if it is off by less than this share of the run.
   */
  private static final double ROUNDED_TIME = 1e-4;

  private SameSettings() {}

  /** The stored run with the simulation's own functions and scheme. */
  public static Trajectory adopt(Trajectory stored, Simulation original) {
    Simulation simulation = original.asSolved();
    Grid grid = simulation.start().grid();
    Require.that(
        grid.equals(stored.grid()),
        REFUSAL + "it is on a %s, not a %s." + REMEDY,
        stored.grid(),
        grid);
    Equation equation =
        simulation
            .equation()
            .withUnits(stored.equation().lengthUnit(), stored.equation().timeUnit());
    Scheme scheme = Schemes.settledLike(simulation.scheme(), stored.scheme());
    Simulation was =
        Simulation.of(stored.first())
            .equation(stored.equation())
            .scheme(stored.scheme())
            .startingAt(stored.time(0));
    Schedule schedule = stored.schedule();
    Simulation now =
        roundedLike(was, simulation.scheme(scheme), Math.abs(schedule.to() - stored.time(0)));
    var difference =
        Fingerprint.of(was, schedule.from(), schedule.to())
            .differenceFrom(Fingerprint.of(now, schedule.from(), schedule.to()))
            .or(() -> Unstored.differenceOfSamples(stored.equation(), equation, grid, schedule));
    boolean sameFormula = equation.toString().equals(stored.equation().toString());
    Require.that(
        difference.isEmpty(),
        REFUSAL + "%s.%s" + REMEDY,
        difference.orElse(""),
        sameFormula ? "" : " It solves " + stored.equation() + ", not " + equation + ".");
    return stored.with(new Trajectory.Setup(equation, scheme, simulation.observer()));
  }

  /** Where another program has stored the given values in single precision, takes them so. */
  private static Simulation roundedLike(Simulation stored, Simulation given, double span) {
    Simulation result = given;
    if ((float) given.startTime() == stored.startTime()
        && Math.abs(given.startTime() - stored.startTime()) < ROUNDED_TIME * span) {
      result = result.startingAt(stored.startTime());
    }
    // A flat stored field does not match a wave that is so small that rounding would flatten it.
    if (isRounded(given.start().values(), stored.start().values())
        && isFlat(given.start()) == isFlat(stored.start())) {
      result = result.start(stored.start());
    }
    Grid grid = given.start().grid();
    for (var profile : given.equation().profiles().entrySet()) {
      Curve kept = stored.equation().profiles().get(profile.getKey());
      if (kept != null
          && Arrays.stream(grid.positions())
              .allMatch(x -> (float) profile.getValue().at(x) == kept.at(x))) {
        result = result.equation(result.equation().with(profile.getKey(), kept));
      }
    }
    for (Term term : StoredOverK.termsOf(given.equation())) {
      if (stored.equation().terms().contains(term)) {
        OverK kept = stored.equation().overK(term);
        double[] exact = StoredOverK.valuesOf(given.equation().overK(term), grid);
        if (isRounded(exact, StoredOverK.valuesOf(kept, grid))) {
          result = result.equation(result.equation().with(term, kept.function()));
        }
      }
    }
    return result;
  }

  private static boolean isRounded(double[] exact, double[] stored) {
    return Arrays.equals(Arrays.stream(exact).map(value -> (float) value).toArray(), stored);
  }

  private static boolean isFlat(Field field) {
    return field.max() == field.min();
  }
}
