/** The kinetic theory of a soliton gas, and the tracking of its solitons through a run. */
@Internal
package kdvlab.analysis.kinetics;

import kdvlab.support.Internal;
