/** Internal: pens, lettering, colours and image formats, which know nothing of runs or tables. */
@Internal
package kdvlab.plot.internal;

import kdvlab.support.Internal;
