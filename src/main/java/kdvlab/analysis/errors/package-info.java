/** Internal: estimates of a run's error, and refinement. */
@Internal
package kdvlab.analysis.errors;

import kdvlab.support.Internal;
