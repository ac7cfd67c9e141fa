/** Real water, in metres and seconds: channels of varying depth, and stratified seas. */
package kdvlab.water;
