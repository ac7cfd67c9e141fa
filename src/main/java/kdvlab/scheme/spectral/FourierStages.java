package kdvlab.scheme.spectral;

import kdvlab.numerics.ModeAlgebra;
import kdvlab.numerics.Modes;
import kdvlab.numerics.rungekutta.VernerStep;
import kdvlab.scheme.fourier.FourierSystem;

/**
 * The stages of one Verner step on a Fourier system. Viscosity and damping stay in the slope,
 * unless the equation has a decay rate of its own: Verner's nodes are out of order, so the factor
 * of a stiff decay would grow between stages.
 */
final class FourierStages implements VernerStep.Stages {
  private final FourierSystem system;
  private final double[] nodes;
  private final Phases forward;

  /** Its conjugates undo the forward factors. */
  private final Phases backward;

  private final boolean decaysInSlope;
  private Modes[] factors = new Modes[0];
  private Modes[] inverses = new Modes[0];
  private double from;
  private double step;

  FourierStages(FourierSystem system, double[] nodes) {
    this.system = system;
    this.nodes = nodes;
    boolean inFactor = system.problem.hasDecayRate();
    forward = new Phases(system.rate, nodes, inFactor ? 1 : 0);
    backward = inFactor ? new Phases(system.rate, nodes, -1) : forward;
    decaysInSlope = !inFactor && system.rate.re[system.count - 1] != 0;
  }

  FourierStages ofStep(double t, double h) {
    return of(t, h, forward.of(h), backward.of(h));
  }

  /** Part of a step that has been accepted. */
  FourierStages ofSideStep(double t, double h) {
    Modes[] aside = forward.ofSideStep(h);
    return of(t, h, aside, backward == forward ? aside : backward.ofSideStep(h));
  }

  private FourierStages of(double t, double h, Modes[] newFactors, Modes[] newInverses) {
    from = t;
    step = h;
    factors = newFactors;
    inverses = newInverses;
    return this;
  }

  @Override
  public Modes factor(int stage) {
    return factors[stage];
  }

  @Override
  public void slope(int stage, Modes u, Modes result) {
    system.source(u, system.stops.node(from, step, nodes[stage]), result);
    if (decaysInSlope) {
      for (int j = 0; j < system.count; j++) {
        result.re[j] += system.rate.re[j] * u.re[j];
        result.im[j] += system.rate.re[j] * u.im[j];
      }
    }
    if (stage > 0) {
      ModeAlgebra.multiply(result, inverses[stage], true);
    }
  }
}
