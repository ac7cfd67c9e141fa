package kdvlab.scheme.spectral;

import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.SemilinearSystem;
import kdvlab.scheme.fourier.Band;
import kdvlab.scheme.fourier.FourierSystem;

/**
 * The stages of one Verner step on a Fourier system. The integrating factors solve the linear part
 * exactly, with its dispersion and its decay.
 */
final class FourierStages implements SemilinearSystem {
  private final FourierSystem system;
  private final Band band;
  private final double[] nodes;
  private final Phases forward;

  /** The conjugates of these factors are the inverses of the forward ones. */
  private final Phases backward;

  private Modes[] factors = new Modes[0];
  private Modes[] inverses = new Modes[0];
  private double from;
  private double step;

  FourierStages(FourierSystem system, Band band, double[] nodes) {
    this.band = band;
    this.system = system;
    this.nodes = nodes;
    forward = new Phases(band.rate, nodes, system.decays ? 1 : 0);
    backward = system.decays ? new Phases(band.rate, nodes, -1) : forward;
  }

  @Override
  public void beginStep(double t, double h) {
    begin(t, h, forward.of(h), backward.of(h));
  }

  /** Begins a side step, which covers part of a step that has been accepted. */
  void beginSideStep(double t, double h) {
    Modes[] aside = forward.ofSideStep(h);
    begin(t, h, aside, backward == forward ? aside : backward.ofSideStep(h));
  }

  private void begin(double t, double h, Modes[] newFactors, Modes[] newInverses) {
    from = t;
    step = h;
    factors = newFactors;
    inverses = newInverses;
  }

  @Override
  public Modes factor(int stage) {
    return factors[stage];
  }

  @Override
  public void slope(int stage, Modes u, Modes result) {
    band.source(u, system.stops.node(from, step, nodes[stage]), result);
  }

  @Override
  public Modes inverseFactor(int stage) {
    return inverses[stage];
  }

  @Override
  public double errorScale(Modes before, Modes after) {
    return system.size(after);
  }
}
