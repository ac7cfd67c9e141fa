package kdvlab.waves;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Supplier;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.support.Require;
import kdvlab.waves.steady.Dispersion;
import kdvlab.waves.steady.Nonlinearity;
import kdvlab.waves.steady.SteadyWave;

/** The solitary wave of an equation for which no formula exists. */
final class ComputedSoliton implements Serializable {
  private static final long serialVersionUID = 1;

  /** A tail below this fraction of the height is simply cut where it meets the next period's. */
  private static final double NEGLIGIBLE = 1e-10;

  /** A periodic wave whose crest differs by more than this is another wave, or a flat level. */
  private static final double SAME_WAVE = 0.05;

  /** The relative tolerance of the search for a speed: that of the waves themselves. */
  private static final double TOLERANCE = 1e-11;

  /** Each attempt computes a wave, and a search that converges needs far fewer. */
  private static final int MOST_ATTEMPTS = 25;

  /** Until a first wave is found, the trial height grows by this factor. */
  private static final double GROWTH = 1.3;

  final SteadyWave wave;
  private final Dispersion dispersion;

  ComputedSoliton(SolitonRequest request, Equation equation) {
    Supplier<IllegalArgumentException> notFound =
        () ->
            Require.error(
                "A %s was not found for %s. It may be above the highest wave, have the wrong sign,"
                    + " or have the same speed as some linear waves. Try a smaller one, or the"
                    + " other sign.",
                request, equation);
    double speed = request.speed();
    double nonlinearSpeed = speed + new Nonlinearity(equation).largestSpeed(request.height());
    Dispersion first = Dispersion.balancing(nonlinearSpeed, equation).orElseThrow(notFound);
    Require.that(
        !first.radiates(),
        "A soliton was not found for %s. With these signs of rotation and dispersion, some linear"
            + " wave has the speed of any soliton, which therefore radiates and decays. Make the"
            + " soliton without rotation, subtract its mean, and add rotation for the simulation.",
        equation);
    double gap = first.gap();
    dispersion = Dispersion.balancing(nonlinearSpeed + gap, equation).orElse(first);
    var fromTheGap = new SolitonRequest(speed + gap, 0, request.polarity());
    double guess =
        (speed > 0 ? fromTheGap : request).guess(equation, dispersion.side()).orElseThrow(notFound);
    wave =
        SteadyWave.solitary(dispersion, guess, speed)
            .or(() -> searchHeight(dispersion, guess, speed))
            .orElseThrow(notFound);
    wave.warnIfRough(dispersion);
  }

  /**
   * Finds the height for a speed, since the iteration converges more often for a given height. It
   * uses the secant method, because no bracket is known and some heights give no wave. With bounded
   * dispersion the speed levels off towards the highest wave, so the search comes from below. It
   * ends at once if it passes the fastest wave, since waves near the highest take seconds.
   */
  private static Optional<SteadyWave> searchHeight(
      Dispersion dispersion, double guess, double speed) {
    double good = 0;
    double goodMiss = -speed;
    double height = guess;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && speed > 0; attempt++) {
      Optional<SteadyWave> wave = SteadyWave.solitary(dispersion, height, 0);
      if (wave.isEmpty() && dispersion.isBounded()) {
        break;
      }
      if (wave.isEmpty()) {
        height = good == 0 ? GROWTH * height : (good + height) / 2;
        continue;
      }
      double miss = dispersion.side() * (wave.get().velocity - dispersion.longWaveSpeed()) - speed;
      if (Math.abs(miss) < TOLERANCE * speed) {
        return wave;
      }
      if (dispersion.isBounded() && height > good && miss < goodMiss) {
        break;
      }
      double next = height - miss * (height - good) / (miss - goodMiss);
      good = height;
      goodMiss = miss;
      height *= Math.max(0.5, Math.min(2, next / height));
    }
    return Optional.empty();
  }

  /**
   * If the tails reach round a periodic grid, the steady wave is the periodic one of that length.
   */
  Optional<SteadyWave> periodicOn(Grid grid) {
    return grid.isPeriodic() && wave.largestBeyond(grid.length() / 2) > NEGLIGIBLE
        ? wave.repeated(grid.length(), dispersion)
            .filter(row -> Math.abs(row.crest() / wave.crest() - 1) < SAME_WAVE)
        : Optional.empty();
  }
}
