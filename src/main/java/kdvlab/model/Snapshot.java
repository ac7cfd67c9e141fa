package kdvlab.model;

import kdvlab.support.Internal;

/**
 * A field and its time.
 *
 * @hidden
 */
@Internal
public record Snapshot(double time, Field field) {}
