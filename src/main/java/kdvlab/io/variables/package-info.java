/** Records in binary files, by the names of their variables. */
@Internal
package kdvlab.io.variables;

import kdvlab.support.Internal;
