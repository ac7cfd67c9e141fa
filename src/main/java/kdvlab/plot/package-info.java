/**
 * Figures of fields, runs and tables, drawn with XChart. {@link kdvlab.plot.Plots} makes them, and
 * a {@link kdvlab.plot.Figure} can then be zoomed, added to, styled and saved. A scheme has the
 * same colour everywhere, from a palette that colour-blind readers can tell apart.
 */
package kdvlab.plot;
