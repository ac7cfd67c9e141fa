/**
 * Exact solutions and random initial data. Each is an immutable value that {@code .on(grid)} turns
 * into a field; the exact ones are {@link kdvlab.waves.Wave}s, known at every time.
 */
package kdvlab.waves;
