/** Internal: reads samples from the variables of MATLAB and NetCDF files. */
@Internal
package kdvlab.io.variables;

import kdvlab.support.Internal;
