/** Internal: how runs are told apart, by files and by readers. */
@Internal
package kdvlab.run.identity;

import kdvlab.support.Internal;
