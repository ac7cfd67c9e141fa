package kdvlab.bench;

import java.util.LinkedHashMap;
import kdvlab.model.Equation;

/** What a step costs under mixed dispersion, a user's flux or a source, beside plain KdV. */
public final class Terms {
  private Terms() {}

  public static void main(String[] args) {
    Scaling.compile();
    var equations = new LinkedHashMap<String, Equation>();
    // In the moving frame, BBM's long waves are KdV's, so a step has about the same work to do.
    equations.put(
        "BBM", Equation.kdv(1, 0).withAdvection(1).withMixedDispersion(1).inMovingFrame());
    equations.put("The flux u * u / 2", Equation.kdv(0, 1).withFlux(u -> u * u / 2));
    equations.put(
        "The source -u / (2 (t + 100))",
        Equation.kdv().withSource((x, t, u) -> -u / (2 * (t + 100))));
    Extras.printStepCosts(equations);
  }
}
