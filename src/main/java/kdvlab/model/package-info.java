/**
 * What a problem is made of: a {@link kdvlab.model.Grid}, a {@link kdvlab.model.Field} of values on
 * it, and an {@link kdvlab.model.Equation}. All three are immutable.
 */
package kdvlab.model;
