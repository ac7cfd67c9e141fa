/** Internal: columns of numbers in text files. */
@Internal
package kdvlab.io.columns;

import kdvlab.support.Internal;
