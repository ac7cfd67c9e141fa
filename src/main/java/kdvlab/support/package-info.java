/** Internal: checks, messages, safe writing, and what a call carries along. */
@Internal
package kdvlab.support;
