package kdvlab.run.checks;

import kdvlab.model.Field;
import kdvlab.model.Term;
import kdvlab.scheme.Traits;
import kdvlab.scheme.stepping.Problem;
import kdvlab.support.Text;

/** Puts a finding into words: what happened, why, and what to do. No code reads these words. */
record Sentences(Finding finding, Problem problem, Traits scheme) {
  String text() {
    Field start = problem.start();
    int points = problem.grid().points();
    return switch (finding.kind()) {
      case BOUNDARY_JUMP ->
          Text.format(
              "The start jumps at the periodic boundary: the initial wave is %s at the right end,"
                  + " but %s at the left end. %s",
              Text.number(start.value(points - 1), 3), Text.number(start.value(0), 3), ripples());
      case CORNER ->
          Text.format(
              "The start has a corner at x = %s, because the periodic domain cuts the wave off"
                  + " there. %s",
              Text.number(finding.place(), 4), ripples());
      case WALL_JUMP ->
          Text.format(
              "The start jumps at the wall x = %s: it differs from the value that the wall holds by"
                  + " %s of the wave's size. The jump sends out ripples. Move the wave away from"
                  + " the wall, or ramp the wavemaker up from zero.",
              finding.place(), percentUpTo100());
      case OTHER_EQUATION ->
          Text.format(
              "The start is an exact wave of %s, but the simulation solves %s, so the wave will not"
                  + " move as you expect. The %s's equation was left at its default. Call"
                  + " .equation(...) on both the wave and the simulation. If you set both yourself,"
                  + " there is no warning, even if they differ.",
              finding.subject(),
              problem.equation(),
              problem.equation().isAssumed() ? "simulation" : "wave");
      case DETAIL_BETWEEN_POINTS ->
          Text.format(
              "The wave is under-resolved: the %s has detail that lies between the grid's %s"
                  + " points, so the run does not see it. %s",
              finding.subject(), points, morePoints());
      case COARSE_DATA ->
          Text.format(
              "The wave is under-resolved at the start: the shortest waves that %s points can hold"
                  + " make up %s of its size, so the data have probably missed shorter ones. Sample"
                  + " the data at more points, or smooth them.",
              points, percentUpTo100());
      case SHORT_WAVES ->
          underResolved(
                  Text.format(
                      "waves that are too short for %s points make up %s of its size",
                      points, percentUpTo100()))
              + (finding.place() == problem.from()
                  ? ""
                  : " A step that is too long can make such waves too, so also try a shorter one.");
      case MEASURED_ERROR -> measured("about " + percentUpTo100());
      case LARGE_ERROR -> measured("over " + Text.percent(Thresholds.LARGE_ERROR));
      case TWIN_FAILED ->
          underResolved(
                  Text.format(
                      "its error on %s points could not be measured, because a run on another grid"
                          + " failed",
                      points))
              + " The other run's message was: "
              + finding.subject().replace('\n', ' ');
      case UNSETTLED_ESTIMATE ->
          "The error estimate did not settle on finer grids, so it may be too low. The wave may"
              + " have a jump or a corner, or may need far more points. Look at its spectrum, and"
              + " smooth it or use more points.";
      case INTERPOLATED_START ->
          Text.format(
              "The start is known only at its %s points, and its values between them are uncertain"
                  + " by about %s. The error is measured as if the interpolated start were exact."
                  + " Give the start as a function if you can.",
              points, Text.number(finding.size(), 1));
      case EDITED_FILE ->
          Text.format(
              "The file seems to have been edited: its last snapshot, at t = %s, differs by up to"
                  + " %s from what the stored run leads to. The run goes on from that snapshot as"
                  + " it is.",
              finding.place(), Text.number(finding.size(), 2));
      case STORED_TEXT -> throw new IllegalStateException("A stored text is not worded again.");
    };
  }

  /** An estimate above 100% of the wave's size means no more than 100% does. */
  private String percentUpTo100() {
    return Text.percent(Math.min(1, finding.size()));
  }

  private String ripples() {
    return Text.format(
        "By t = %s this sends ripples of roughly %s of the wave's size through the domain. Widen"
            + " the domain, make it a whole number of periods long, or taper the data to zero at"
            + " both ends.",
        problem.to(), percentUpTo100());
  }

  private String underResolved(String evidence) {
    // After a late start, such as a date in seconds, three digits would not tell two times apart.
    String time = Text.number(finding.place(), problem.from() == 0 ? 3 : 12);
    return Text.format(
        "The wave is under-resolved at t = %s: %s. %s", time, evidence, morePoints());
  }

  private String morePoints() {
    return Text.format("Use %s points, and more if this warning stays.", finding.points());
  }

  private String measured(String error) {
    String text =
        underResolved(
            Text.format(
                "on %s points the run is off by %s of the wave's size",
                problem.grid().points(), error));
    if (scheme.isSecondOrder() && problem.grid().isPeriodic()) {
      return text + " Or use Scheme.spectral(), which needs far fewer points than this scheme.";
    }
    if (problem.hasGain()) {
      return text
          + " A negative decay rate amplifies every error. If more points do not help, the wave"
          + " blows up, or it is chaotic and only its statistics can be trusted.";
    }
    return problem.equation().coefficient(Term.PHASE_SPEED) == 0
        ? text
        : text
            + " If more points do not help, the dispersion is too weak for this wave, and it"
            + " breaks.";
  }
}
