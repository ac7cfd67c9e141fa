/** Internal: samples by which the functions that a user wrote are recognised. */
@Internal
package kdvlab.run.functions;

import kdvlab.support.Internal;
