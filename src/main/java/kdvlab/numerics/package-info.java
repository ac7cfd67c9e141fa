/** Internal: what the kernels share: arrays of modes, the flux, and the choice of vectors. */
@Internal
package kdvlab.numerics;

import kdvlab.support.Internal;
