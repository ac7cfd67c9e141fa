/**
 * Numbers from fields and runs. A {@link kdvlab.analysis.Measure} is one number of a field, and a
 * {@link kdvlab.analysis.History} follows it through a run; there are also convergence studies,
 * wave statistics, soliton spectra and measured data. Results are tablesaw tables. A table that
 * holds several runs names them in a text column, by which figures then group its rows.
 */
package kdvlab.analysis;
