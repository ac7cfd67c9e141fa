package kdvlab.run.snapshots;

import kdvlab.model.Field;

/** A field and its time. */
public record Snapshot(double time, Field field) {}
