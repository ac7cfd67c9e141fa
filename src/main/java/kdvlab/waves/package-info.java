/**
 * Exact solutions and random initial waves. None of them ever changes, and {@code .on(grid)} turns
 * each into a field. The exact ones are {@link kdvlab.waves.Wave}s, which are known at every time.
 */
package kdvlab.waves;
