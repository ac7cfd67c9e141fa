/** Internal: the implicit midpoint rule on a stencil, which the difference schemes share. */
@Internal
package kdvlab.scheme.midpoint;

import kdvlab.support.Internal;
