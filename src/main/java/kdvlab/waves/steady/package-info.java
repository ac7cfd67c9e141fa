/** Computes travelling waves for which no formula exists. */
@Internal
package kdvlab.waves.steady;

import kdvlab.support.Internal;
