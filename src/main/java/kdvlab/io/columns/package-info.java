/** Internal: columns of numbers in text files. */
package kdvlab.io.columns;
