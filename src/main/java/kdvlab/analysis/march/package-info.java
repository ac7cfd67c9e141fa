/** Carries a record in time along x, through any medium. */
@Internal
package kdvlab.analysis.march;

import kdvlab.support.Internal;
