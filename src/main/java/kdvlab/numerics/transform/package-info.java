/** Internal: Fourier transforms, and the dealiased nonlinear term. */
@Internal
package kdvlab.numerics.transform;

import kdvlab.support.Internal;
