/** The march: it carries a time record along x through a medium, with x in the role of time. */
@Internal
package kdvlab.analysis.march;

import kdvlab.support.Internal;
