/** Internal: the equation for Fourier modes, which the spectral and Gauss schemes share. */
@Internal
package kdvlab.scheme.fourier;

import kdvlab.support.Internal;
