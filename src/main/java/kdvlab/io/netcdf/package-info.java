/** Internal: the classic NetCDF format. It knows nothing of runs. */
@Internal
package kdvlab.io.netcdf;

import kdvlab.support.Internal;
