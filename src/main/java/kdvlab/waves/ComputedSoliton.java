package kdvlab.waves;

import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import kdvlab.model.Equation;
import kdvlab.model.Grid;
import kdvlab.waves.steady.Dispersion;
import kdvlab.waves.steady.SteadyWave;

/** The solitary wave of an equation with a phase speed of its own. */
final class ComputedSoliton implements Serializable {
  private static final long serialVersionUID = 1;

  /** A tail below this share of the height is simply cut where it meets the next. */
  private static final double NEGLIGIBLE = 1e-10;

  /** A row whose crest differs by more is another wave, or a flat level. */
  private static final double SAME_WAVE = 0.05;

  final SteadyWave wave;
  private final Dispersion dispersion;

  private ComputedSoliton(SteadyWave wave, Dispersion dispersion) {
    this.wave = wave;
    this.dispersion = dispersion;
  }

  /**
   * One of speed and height is 0. Gardner's equation with the same nonlinearity gives the polarity
   * and a first height, or none; {@code like} asks it, for a sign of beta.
   */
  static Optional<ComputedSoliton> find(
      Equation equation, double speed, double height, Function<Equation, OptionalDouble> like) {
    double nonlinear =
        speed > 0
            ? speed
            : Math.max(
                Math.abs(Dispersion.nonlinearSpeed(height, equation)),
                Math.abs(Dispersion.nonlinearSpeed(-height, equation)));
    return Dispersion.against(nonlinear, equation)
        .flatMap(
            dispersion -> {
              OptionalDouble signed =
                  like.apply(
                      Equation.kdv(equation.nonlinearity(), dispersion.side())
                          .withCubic(equation.cubic()));
              return signed.isEmpty()
                  ? Optional.empty()
                  : SteadyWave.solitary(dispersion, signed.getAsDouble(), speed)
                      .or(
                          () ->
                              speed > 0
                                  ? bySearch(dispersion, signed.getAsDouble(), speed)
                                  : Optional.empty())
                      .map(wave -> new ComputedSoliton(wave, dispersion));
            });
  }

  /**
   * Waves of a given height settle more readily, so the secant method looks for this one's. Under
   * bounded dispersion a failure means that it is too fast, and a search would be slow.
   */
  private static Optional<SteadyWave> bySearch(Dispersion dispersion, double guess, double speed) {
    double good = 0;
    double goodMiss = -speed;
    double height = guess;
    for (int attempt = 0; attempt < 25 && !dispersion.isBounded(); attempt++) {
      Optional<SteadyWave> wave = SteadyWave.solitary(dispersion, height, 0);
      if (wave.isEmpty()) {
        height = good == 0 ? 1.3 * height : (good + height) / 2;
        continue;
      }
      double miss = dispersion.side() * (wave.get().velocity - dispersion.longWaveSpeed()) - speed;
      if (Math.abs(miss) < 1e-11 * speed) {
        return wave;
      }
      double next = height - miss * (height - good) / (miss - goodMiss);
      good = height;
      goodMiss = miss;
      height *= Math.max(0.5, Math.min(2, next / height));
    }
    return Optional.empty();
  }

  /** Where the tails reach round a periodic grid, the steady wave is the row of its length. */
  Optional<SteadyWave> rowOn(Grid grid) {
    return grid.isPeriodic() && wave.largestBeyond(grid.length() / 2) > NEGLIGIBLE
        ? wave.repeated(grid.length(), dispersion)
            .filter(row -> Math.abs(row.crest() / wave.crest() - 1) < SAME_WAVE)
        : Optional.empty();
  }
}
