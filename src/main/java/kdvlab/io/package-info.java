/**
 * Reads and saves files. {@link kdvlab.io.RunFile} stores runs as NetCDF, {@link
 * kdvlab.io.DataFile} reads measured data, and {@link kdvlab.io.TableFile} saves tables as CSV or
 * LaTeX. A file is saved completely or not at all, and is replaced only if you add the argument
 * {@code REPLACE_EXISTING}. An error with a file is an {@link java.io.UncheckedIOException}.
 */
package kdvlab.io;
