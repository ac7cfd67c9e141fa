/** Internal: how a run lies in a NetCDF file, and how it goes on there. */
@Internal
package kdvlab.io.runfile;

import kdvlab.support.Internal;
