/** Internal: the spectral scheme. */
@Internal
package kdvlab.scheme.spectral;

import kdvlab.support.Internal;
