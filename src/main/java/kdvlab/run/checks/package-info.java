/**
 * Internal: the accuracy checks. They keep this promise: if the user gives no step and no
 * tolerance, a run that is off by over 2% of the wave's size gives a warning, and a run whose error
 * is below 1e-5 gives none.
 *
 * <ol>
 *   <li>Before the run, {@link StartChecks} asks whether the start fits the domain and the
 *       equation. {@link Sampling} asks whether the grid misses detail of the user's functions.
 *   <li>During the run, {@link ResolutionCheck} watches the shortest waves with {@link Truncation}.
 *       If they grow, a {@link Twin} solves the same problem on another grid, and {@link
 *       ErrorHistory} judges the distance between the two. {@link Sensitivity} asks for a twin too,
 *       if the run may have amplified its errors. {@link Causes} finds out why there is an error.
 *       {@link MarginCheck} watches open ends.
 *   <li>After the run, and only on demand, {@link ErrorEstimate} compares it with ever finer twins.
 *       {@link Refinement} repeats a run until that estimate is small enough.
 * </ol>
 *
 * <p>{@link Audit} calls the checks of the first two stages. Each check returns a {@link Finding},
 * which {@link Sentences} puts into words. The numbers that decide are all in {@link Thresholds}.
 */
@Internal
package kdvlab.run.checks;

import kdvlab.support.Internal;
