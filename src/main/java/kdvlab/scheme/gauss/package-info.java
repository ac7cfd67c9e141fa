/** Internal: the Gauss scheme. */
@Internal
package kdvlab.scheme.gauss;

import kdvlab.support.Internal;
