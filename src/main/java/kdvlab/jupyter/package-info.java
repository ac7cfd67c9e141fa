/**
 * kdvlab in Jupyter: rich output, the progress bar, and the command that installs the "Java
 * (kdvlab)" kernel on top of JJava or IJava. In a plain Java kernel, {@link
 * kdvlab.jupyter.Notebook#setUp} is the one call that may be needed.
 */
package kdvlab.jupyter;
