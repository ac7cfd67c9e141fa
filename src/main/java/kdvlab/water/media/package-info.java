/** The surface and the stratified sea, as a march along x meets them. */
@Internal
package kdvlab.water.media;

import kdvlab.support.Internal;
