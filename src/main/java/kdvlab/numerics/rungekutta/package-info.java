/** Internal: tableaux, the stages of collocation, and step control. */
@Internal
package kdvlab.numerics.rungekutta;

import kdvlab.support.Internal;
