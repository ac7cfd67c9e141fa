/**
 * Ways to advance a field in time. {@link kdvlab.scheme.Scheme} names the four that are built in,
 * and takes one of your own. A scheme is an immutable set of settings; each run gets a fresh {@link
 * kdvlab.scheme.Stepper} from it.
 */
package kdvlab.scheme;
