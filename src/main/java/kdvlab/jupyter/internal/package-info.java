/** Internal: what starts the kernel, before the library is loaded. */
@Internal
package kdvlab.jupyter.internal;

import kdvlab.support.Internal;
