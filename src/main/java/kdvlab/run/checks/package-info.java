/** Internal: what makes a run untrustworthy, and the warnings that say so. */
@Internal
package kdvlab.run.checks;

import kdvlab.support.Internal;
