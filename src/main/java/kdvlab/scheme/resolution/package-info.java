/** Internal: what a grid and its domain miss of a wave. */
@Internal
package kdvlab.scheme.resolution;

import kdvlab.support.Internal;
