/** Internal: the box scheme. */
@Internal
package kdvlab.scheme.box;

import kdvlab.support.Internal;
