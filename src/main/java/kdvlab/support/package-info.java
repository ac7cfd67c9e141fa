/** Internal: input checks, messages, warnings, progress and safe saving. */
@Internal
package kdvlab.support;
