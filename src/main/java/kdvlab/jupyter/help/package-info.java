/** Help for someone who types a cell: warnings, hints, completion and tooltips, on any JShell. */
@Internal
package kdvlab.jupyter.help;

import kdvlab.support.Internal;
