/** Internal: what all steppers share: the stretch of time, its clock, and the sources on it. */
package kdvlab.scheme.stepping;
