/** Internal: what all steppers share: the stretch of time, its clock, and the sources on it. */
@Internal
package kdvlab.scheme.stepping;

import kdvlab.support.Internal;
