/** Internal: pens, lettering, colours and image formats, which know nothing of runs or tables. */
package kdvlab.plot.internal;
