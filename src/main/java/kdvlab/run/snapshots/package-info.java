/** Internal: when snapshots are taken, and where they go. */
@Internal
package kdvlab.run.snapshots;

import kdvlab.support.Internal;
