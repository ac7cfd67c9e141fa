/** Internal: Newton's five-diagonal system: its assembly and its solve. */
@Internal
package kdvlab.numerics.band;

import kdvlab.support.Internal;
