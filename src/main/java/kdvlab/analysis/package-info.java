/**
 * Numbers and tables from fields and runs. A {@link kdvlab.analysis.Measure} is one number of a
 * field, and {@link kdvlab.analysis.History} follows it through a run. There are also convergence
 * studies, wave statistics, soliton spectra and measured data. Tables are those of the tablesaw
 * library. A table of several runs names them in a text column, by which figures group its rows.
 */
package kdvlab.analysis;
