/** Internal: the symplectic scheme. */
@Internal
package kdvlab.scheme.symplectic;

import kdvlab.support.Internal;
