/**
 * Internal: transforms, the band solver, tableaux and step control. These classes are public only
 * so that other packages of kdvlab can reach them, and may change in any release.
 */
package kdvlab.numerics;
