/**
 * Files: runs as NetCDF ({@link kdvlab.io.RunFile}), measured data from text columns ({@link
 * kdvlab.io.DataFile}), and tables as CSV or LaTeX ({@link kdvlab.io.TableFile}). A save happens
 * whole or not at all, and replaces a file only when it is passed {@code REPLACE_EXISTING}. File
 * errors are {@link java.io.UncheckedIOException}s.
 */
package kdvlab.io;
