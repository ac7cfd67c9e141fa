package kdvlab.ensemble;

import java.io.Serializable;
import java.util.List;
import kdvlab.analysis.Measure;
import kdvlab.run.Simulation;
import kdvlab.scheme.Schemes;

/**
 * What an ensemble computes. The members take the swept values in turn, so asking for more members
 * only adds to the end. An ensemble without a sweep has one value, and an empty parameter name.
 */
record Plan(
    String parameter,
    List<Double> values,
    int members,
    Ensemble.SweepRecipe recipe,
    long seed,
    List<Measure> measures)
    implements Serializable {

  Plan with(long newSeed, List<Measure> newMeasures) {
    return new Plan(parameter, values, members, recipe, newSeed, newMeasures);
  }

  /** The plan as releases 1.0 and 1.1 ran it, whose default was always the spectral scheme. */
  Plan withoutChoiceOfScheme() {
    Ensemble.SweepRecipe given = recipe;
    Ensemble.SweepRecipe fixed =
        (value, memberSeed) -> {
          Simulation simulation = given.simulation(value, memberSeed);
          return simulation.scheme(Schemes.withoutChoice(simulation.scheme()));
        };
    return new Plan(parameter, values, members, fixed, seed, measures);
  }

  int size() {
    return members * values.size();
  }

  boolean isSweep() {
    return !parameter.isEmpty();
  }

  int group(int member) {
    return member % values.size();
  }

  /** Output number {@code member} of SplitMix64, started from the mixed seed. */
  long seedOf(int member) {
    return mix(mix(seed) + (member + 1L) * 0x9E3779B97F4A7C15L);
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  Simulation simulation(int member) {
    return recipe.simulation(values.get(group(member)), seedOf(member));
  }
}
