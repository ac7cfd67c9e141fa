/** Internal: what starts the kernel, before the library is loaded. */
package kdvlab.jupyter.internal;
