package kdvlab.run.internal;

import kdvlab.model.Field;

/** A field and its time. */
public record Snapshot(double time, Field field) {}
