/**
 * Internal: the parts of the time loop that files, ensembles and the kernel plug into. They may
 * change in any release.
 */
package kdvlab.run.internal;
