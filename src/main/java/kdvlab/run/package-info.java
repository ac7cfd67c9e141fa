/**
 * The time loop. A {@link kdvlab.run.Simulation} says what to compute, and gives a {@link
 * kdvlab.run.Run} of snapshots. A run that fails or is interrupted keeps what it had computed.
 */
package kdvlab.run;
