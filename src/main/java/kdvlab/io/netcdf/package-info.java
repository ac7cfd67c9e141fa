/** Internal: the classic NetCDF format. It knows nothing of runs. */
package kdvlab.io.netcdf;
