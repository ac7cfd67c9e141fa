/** Internal: the Hamiltonian, and the operator whose spectrum KdV conserves. */
@Internal
package kdvlab.analysis.invariants;

import kdvlab.support.Internal;
