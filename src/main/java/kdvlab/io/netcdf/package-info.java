/** Internal: the arrays of NetCDF and HDF5 files. It knows nothing of runs or samples. */
@Internal
package kdvlab.io.netcdf;

import kdvlab.support.Internal;
