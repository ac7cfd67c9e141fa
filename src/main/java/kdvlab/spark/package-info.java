/**
 * Ensembles on an Apache Spark cluster. Spark is a provided dependency: only this package needs it,
 * and the notebook jar does not contain it.
 */
package kdvlab.spark;
