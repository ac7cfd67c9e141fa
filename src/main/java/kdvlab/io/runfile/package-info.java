/** Internal: how a run lies in a NetCDF file, and how it goes on there. */
package kdvlab.io.runfile;
