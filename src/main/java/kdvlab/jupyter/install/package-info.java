/**
 * Internal: the command that installs the kernel, and what starts it before the library is loaded.
 */
@Internal
package kdvlab.jupyter.install;

import kdvlab.support.Internal;
