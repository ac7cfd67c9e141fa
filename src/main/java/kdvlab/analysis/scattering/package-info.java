/** The direct scattering transform, which finds the solitons in a field. */
@Internal
package kdvlab.analysis.scattering;

import kdvlab.support.Internal;
