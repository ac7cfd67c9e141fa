/**
 * kdvlab in Jupyter: rich output and the progress bar. In a plain Java kernel, {@link
 * kdvlab.jupyter.Notebook#setUp} is the one call that may be needed.
 */
package kdvlab.jupyter;
