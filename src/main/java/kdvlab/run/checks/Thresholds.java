package kdvlab.run.checks;

/**
 * Every number that decides what a check does, in the order in which a run meets them. Errors and
 * amplitudes are shares of the {@link kdvlab.model.WaveSize wave's size}. The values were tuned on
 * the generated problems of {@code PromiseTest}, so run that test after changing one.
 */
final class Thresholds {
  // Before the run: does the start fit the problem?

  /** Rotation allows no mean, but a mean below this share is taken for round-off in the data. */
  static final double MEAN_UNDER_ROTATION = 1e-6;

  /** A smaller jump at a wall makes ripples far below the promised 2%. */
  static final double WALL_JUMP = 1e-3;

  /** A formula that varies by less than this share of the seam outside the domain is flat there. */
  static final double FLAT = 0.1;

  /**
   * The margin that is advised for open ends, in lengths at which dispersion meets nonlinearity.
   */
  static final double MARGIN_LENGTHS = 80;

  /** It has at least so many cells. */
  static final int MARGIN_CELLS = 64;

  /** Bare values whose shortest waves exceed this have lost enough detail for a warning. */
  static final double COARSE_DATA = 5e-3;

  /** Data whose last modes hold less than this share of the top eighth were filtered on purpose. */
  static final double SPECTRUM_RUNS_ON = 1e-3;

  /** So many samples of a wavemaker's signal show how large its waves will be. */
  static final int WAVEMAKER_PROBES = 1000;

  // Before the run: does the grid miss detail of the user's functions?

  /** Missing less than this share of a function's integral cannot add up to a wrong run. */
  static final double MISSED_DETAIL = 3e-3;

  /** A finer grid that still misses this share of the detail is no use as a twin. */
  static final double HARDLY_BETTER = 0.75;

  /** Twice the points missed the detail too, so the advice is this many times the points. */
  static final int ADVICE_FOR_DETAIL = 4;

  /**
   * Samples for each cell. The half keeps a wave that the grid aliases from being aliased again.
   */
  static final double DENSE_SAMPLES = 12.5;

  /** Samples for each cell of an exact wave or a large grid, where more would cost too much. */
  static final double SPARSE_SAMPLES = 2.5;

  /** A grid of more points than this is large. */
  static final int LARGE_GRID = 1024;

  /** An exact wave is slow to evaluate and hides no spike, so about so many samples are enough. */
  static final int EXACT_WAVE_SAMPLES = 256;

  /** So many probes find the time at which a forcing is strongest. */
  static final int FORCING_PROBES = 1 << 15;

  // During the run: when is the field looked at?

  /** A run is looked at so many times, evenly spaced, unless the next two limits say otherwise. */
  static final int LOOKS = 64;

  /**
   * Looks are at least so many steps apart, to keep them cheap. With a given step it is twice that.
   */
  static final int LEAST_STEPS_BETWEEN_LOOKS = 4;

  /** Looks are at most so many steps apart, to see short waves that come and go in a collision. */
  static final int MOST_STEPS_BETWEEN_LOOKS = 32;

  // During the run: are the shortest waves suspicious?

  /** Waves at the grid's limit, or missed detail, above this call for a twin or a warning. */
  static final double SUSPICIOUS = 1e-4;

  /** A long run needs a twin sooner: when the phase error from truncation may reach this. */
  static final double PHASE_ERROR = 3e-5;

  /** Between walls the scheme itself leaves a sawtooth, so only one above this is suspicious. */
  static final double SAWTOOTH = 1e-2;

  /** Modes that sum to less than this are not worth another transform. */
  static final double FAINT_MODES = 1e-6;

  /** A harmonic's own nonlinearity ends its growth after so many nonlinear times. */
  static final double TURNOVERS = 30;

  /** A wave that has decayed counts as at least this share of its largest size. */
  static final double DECAYED = 0.05;

  // During the run: which twin measures the error?

  /** A second-order run gets a cheap twin on half the points, if it has at least so many. */
  static final int LEAST_POINTS_TO_HALVE = 16;

  /** Halving the points must also change the start by less than this. */
  static final double LOST_BY_HALVING = 1e-3;

  /** And the run's own grid must sample the user's functions better than this. */
  static final double MISFIT_TO_HALVE = 1e-2;

  /** A twin has only to tell an error of a thousandth from none, so its tolerance is loose. */
  static final double TWIN_TOLERANCE = 1e-7;

  /**
   * Where errors grow, the twin's must start out smaller: its tolerance is this share of the run's.
   */
  static final double TWIN_TOLERANCE_UNDER_GROWTH = 0.1;

  /** No twin, sample or advice has more points, so that their number fits an int. */
  static final int MOST_POINTS = 1 << 26;

  // During the run: is the measured error worth a warning?

  /** This leaves a wide margin to both ends of the promise, 1e-5 and 2%. */
  static final double ERROR_AT_END = 1e-3;

  /** Second-order runs have larger errors. Their estimate is at worst six times too low. */
  static final double SECOND_ORDER_ERROR_AT_END = 2.5e-3;

  /** An error before the end matters less, since it may pass. */
  static final double ERROR_MIDWAY = 5e-3;

  /** Beyond this an error no longer follows the scheme's order, and needs no more measuring. */
  static final double LARGE_ERROR = 0.05;

  /** In this first share of a run, viscosity or walls remove the error of a sudden start. */
  static final double SETTLING = 0.02;

  // At the end of the run: have its open ends reflected waves?

  /** A smaller wave in a margin cannot send back enough for a warning. */
  static final double FAINT_IN_MARGIN = 1e-3;

  /** A reflection above this gets a warning, well before the promised 2%. */
  static final double REFLECTED = 3e-3;

  /** The runs are compared at about so many times, since a reflection may leave again. */
  static final int MARGIN_COMPARISONS = 8;

  /** The search for a width that works ends at this many times the given one. */
  static final int MOST_WIDENING = 32;

  // At the end of the run: has it amplified its errors?

  /** The steps of a default run leave errors of at most about this size to be amplified. */
  static final double LEAST_SEED = 1e-9;

  /** A wave whose mean distance from its level exceeds this is a wave train, and not solitary. */
  static final double FILLS_THE_DOMAIN = 0.25;

  /** A shadow with this tolerance costs a fifth to a half of the run. */
  static final double SHADOW_TOLERANCE = 1e-5;

  /** A nudge this far below that tolerance does not shorten the shadow's steps. */
  static final double SHADOW_NUDGE = 1e-6;

  /** Two runs that are this far apart no longer show how fast they separate. */
  static final double SATURATED = 0.03;

  // When there is an error: what is its cause?

  /** An edge explains an error of up to this many times its ringing. */
  static final double ERROR_OF_AN_EDGE = 10;

  /** A forcing or a sponge that jumps by this share of its size spoils the spectral accuracy. */
  static final double SOURCE_JUMP = 0.02;

  /**
   * The spectrum of a tanh that is so many cells wide has fallen below 1e-6 at the grid's limit.
   */
  static final double EDGE_WIDTH = 3;

  /** A wave that may break is followed on at least so many points. */
  static final double BREAKING_POINTS = 2048;

  /** A breaking wave becomes at least this many times as steep before that grid loses it. */
  static final double STEEPENED = 3;

  /**
   * A viscosity of this many times the nonlinear speed times the spacing keeps a shock resolved.
   */
  static final double SHOCK_VISCOSITY = 1.2;

  /** The tolerance of the pair of runs that measures an amplification. */
  static final double PAIR_TOLERANCE = 1e-9;

  /** Their starts differ by this much, which is well above the errors of their steps. */
  static final double PAIR_NUDGE = 1e-8;

  /**
   * A field is trusted while its error is below this. The errors of a shorter run may be larger.
   */
  static final double TRUSTED = 1e-6;

  /** A drifting phase amplifies errors too, but seldom by this factor. */
  static final double AMPLIFIES = 1e3;

  /** A pair that is to show the effect of round-off alone is nudged by this much. */
  static final double ROUND_OFF_NUDGE = 1e-14;

  // How many points does a warning advise?

  /** A second-order error grows as this power of the time, a little faster than in proportion. */
  static final double ERROR_GROWTH = 1.25;

  /** Twice the points square a spectral error, which removes one below this. */
  static final double SMALL_SPECTRAL_ERROR = 0.01;

  /** A larger spectral error needs at least this many times the points. */
  static final int ADVICE_FOR_LARGE_ERROR = 4;

  /** A soliton's spectrum has died out at this many times its inverse width. */
  static final double SOLITON_WAVENUMBERS = 8;

  /** An estimate of more than this many times the points is not to be trusted. */
  static final int MOST_ADVICE = 64;

  /** Advice is tried out at most so many times. */
  static final int MOST_REHEARSALS = 3;

  /** It is not tried if that takes more points times steps than this: a few tenths of a second. */
  static final double REHEARSAL_WORK = 2e5;

  /** The same for a second-order scheme, whose steps are far cheaper. */
  static final double SECOND_ORDER_REHEARSAL_WORK = 1e7;

  /** The domain that is advised for a cut wave leaves ripples of about this size. */
  static final double RIPPLES_LEFT = 5e-4;

  // After the run: how fine must the twins of an error estimate be?

  /** A twin is good enough when its own error is this share of its distance from the run. */
  static final double TWIN_ERROR = 0.1;

  /** Or when it differs from the twin before it by at most this many times that error. */
  static final double TWINS_AGREE = 5;

  /** A run that is off by this much needs no better twin to show it. */
  static final double WHOLLY_WRONG = 0.3;

  /** Twins differ by this much through round-off alone. */
  static final double ROUND_OFF = 2e-11;

  /** No twin has more than this many times the run's points. */
  static final int MOST_REFINEMENT = 16;

  /** The first twin's tolerance, for a second-order run or one with a given step or tolerance. */
  static final double FIRST_TOLERANCE = 1e-9;

  /** The first twin's tolerance for a default Fourier run, which it must beat. */
  static final double FIRST_TIGHT_TOLERANCE = 1e-12;

  /** Round-off keeps a twin from meeting a tolerance below this. */
  static final double LEAST_TOLERANCE = 1e-14;

  /** A tolerance below this share of the truncation error costs much and gains nothing. */
  static final double TOLERANCE_OF_TRUNCATION = 1e-3;

  /** A new tolerance is this many times tighter than seems needed, so that one try is enough. */
  static final double TOLERANCE_MARGIN = 10;

  /** A Fourier scheme's error grows by at most this share of the tolerance in each step. */
  static final double ERROR_OF_A_STEP = 0.03;

  /** Between walls, two twins that differ by less than this can be extrapolated. */
  static final double CONVERGING = 0.01;

  /** Their extrapolation is then trusted if it is below this share of the run's error. */
  static final double EXTRAPOLATED = 0.5;

  /** Any later pair of twins is trusted if its extrapolation is below this share. */
  static final double EXTRAPOLATED_LATER = 0.2;

  /** Where the start has an error itself, a run's error below this share of it is negligible. */
  static final double ERROR_OF_THE_START = 0.3;

  // After the run: how is a run refined to a target?

  /** The estimate may be a little low, so it must be this many times below the target. */
  static final double TARGET_MARGIN = 1.5;

  /** A second-order run aims this many times lower still, so that one more try is enough. */
  static final double AIM_MARGIN = 1.3;

  /** An error below this share of another does not matter beside it. */
  static final double NEGLIGIBLE = 0.1;

  /** An error of this many times another is the only one worth reducing. */
  static final double DOMINANT = 30;

  /** A run with a larger truncation error is refined without the cost of an estimate. */
  static final double PLAINLY_TRUNCATED = 1e-3;

  /** An error of this many times the truncation error comes from the time step. */
  static final double MORE_THAN_TRUNCATION = 3;

  /** A try makes progress if its error is below this share of the best so far. */
  static final double PROGRESS = 0.7;

  /** After so many tries without progress, the error has stopped falling. */
  static final int MOST_TRIES_WITHOUT_PROGRESS = 5;

  /** Detail that this many times the points still miss is taken for a jump or a pole. */
  static final int MOST_REFINEMENT_FOR_DETAIL = 256;

  /** A run's round-off adds up to this share of the wave's size. */
  static final double LEAST_TARGET = 1e-13;

  /** To that comes this share of the largest value, which a mean may make large. */
  static final double LEAST_TARGET_OF_VALUE = 1e-15;

  /** A refined run has at most so many points. */
  static final int MOST_REFINED_POINTS = 1 << 24;

  /** So many points times steps take a second-order scheme about half an hour. */
  static final double MOST_WORK = 1e11;

  /** The estimate of a run's error needs memory for so many of its fields. */
  static final int WORK_SPACE = 150;

  private Thresholds() {}
}
