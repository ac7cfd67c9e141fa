package kdvlab.analysis;
