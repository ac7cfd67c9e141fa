/** Surface waves and internal waves, as media for the march along x. */
@Internal
package kdvlab.water.media;

import kdvlab.support.Internal;
