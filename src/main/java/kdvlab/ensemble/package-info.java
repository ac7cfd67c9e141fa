/**
 * Statistics over many runs. An {@link kdvlab.ensemble.Ensemble} runs seeded members on a {@link
 * kdvlab.ensemble.Backend} and gives tables with confidence bands taken across the members. Results
 * do not depend on the back end or on its number of threads.
 */
package kdvlab.ensemble;
