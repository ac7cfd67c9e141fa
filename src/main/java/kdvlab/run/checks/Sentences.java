package kdvlab.run.checks;

import kdvlab.model.Field;
import kdvlab.model.Grid;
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
      case NOT_PERIODIC ->
          Text.format(
              "The start is not periodic: its two ends meet in a jump or a corner. %s If it is a"
                  + " periodic wave, make the domain a whole number of periods long. Otherwise"
                  + " smooth the place where the ends meet, or taper the data to zero at both"
                  + " ends.",
              sizeOfRipples());
      case TWO_LEVELS ->
          Text.format(
              "The start goes from one level to another: it is %s at the left end, but %s at the"
                  + " right end. A periodic grid joins the two ends, so the run has a second, sharp"
                  + " step there. To keep the ends apart, use %s.",
              Text.number(start.value(0), 3), Text.number(start.value(points - 1), 3), widerEnds());
      case JUMP ->
          Text.format(
              "The %s jumps at x = %s, and no grid can resolve a jump. Replace each jump by a"
                  + " smooth step, such as tanh((x - a) / %s) for a jump at x = a.%s",
              finding.subject(), position(), remedy(), pointsBesides());
      case SOURCE_NOT_PERIODIC ->
          Text.format(
              "The %s jumps at the periodic boundary: its two ends differ by %s of its size, and no"
                  + " grid can resolve a jump. Make the domain a whole number of its periods long,"
                  + " or let it fall to zero at both ends, as a tanh of width %s or more.%s",
              finding.subject(), percentUpTo100(), remedy(), pointsBesides());
      case MEANT_CORNER ->
          Text.format(
              "The start has a corner at x = %s, so the run's error falls only slowly as the grid"
                  + " is refined. Round off each corner over a width of %s or more. If you need the"
                  + " sharp corner, use %s points.",
              position(), remedy(), finding.points());
      case BREAKING ->
          Text.format(
              "The wave breaks at about t = %s: its front becomes vertical, because the equation"
                  + " has too little dispersion and viscosity to stop that. More points do not"
                  + " help. End the run well before that time, or turn the front into a smooth"
                  + " shock with equation.withViscosity(%s).",
              time(), remedy());
      case SENSITIVE ->
          Text.format(
              "The run amplifies small errors %s times, as chaos or an unstable wave does. From"
                  + " about t = %s on, the field cannot be trusted point by point. Its statistics,"
                  + " such as a spectrum or a mean, may still be right. %s",
              finding.size() < Thresholds.SATURATED / Thresholds.PAIR_NUDGE
                  ? "about " + Text.number(finding.size(), 1)
                  : "over a million",
              time(),
              againstAmplification());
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
                  + " .equation(...) on both the wave and the simulation.",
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
              + " If a finer run fails at about the same time, the wave blows up. The other run's"
              + " message was: "
              + finding.subject().replace('\n', ' ');
      case REFLECTION -> reflection();
      case MARGIN_UNCHECKED ->
          "Waves have reached the open ends, and their reflection could not be measured, because a"
              + " run on a longer grid failed. Compare with a run that has wider margins. The other"
              + " run's message was: "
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

  private String sizeOfRipples() {
    return Text.format(
        "By t = %s this sends ripples of roughly %s of the wave's size through the domain.",
        problem.to(), percentUpTo100());
  }

  private String reflection() {
    return Text.format(
        "The open ends are too narrow for these waves, and reflect them. That makes an error of"
            + " about %s of the wave's size. Use %s.",
        percentUpTo100(), widerEnds());
  }

  private String ripples() {
    return sizeOfRipples()
        + (finding.remedy() > 0
            ? Text.format(
                " Widen the domain by %s at each end, or taper the data to zero.", remedy())
            : " Widen the domain, make it a whole number of periods long, or taper the data to zero"
                + " at both ends.");
  }

  /** After a late start, such as a date in seconds, three digits would not tell two times apart. */
  private String time() {
    return Text.number(finding.place(), problem.from() == 0 ? 3 : 12);
  }

  /** A place is known only to a fraction of a cell, so it is rounded to about a cell. */
  private String position() {
    double unit = Math.pow(10, Math.floor(Math.log10(problem.grid().spacing())));
    return Text.number(Math.round(finding.place() / unit) * unit, 12);
  }

  /** The part between the margins, and the spacing, stay as they are. */
  private String widerEnds() {
    Grid grid = problem.grid();
    double added = finding.remedy() - problem.equation().coefficient(Term.OPEN_ENDS);
    return Text.format(
        "openEnds(%s) on the longer Grid.periodic(%s, %s, %s)",
        finding.remedy(),
        grid.left() - added,
        grid.right() + added,
        grid.points() + (int) Math.ceil((float) (2 * added / grid.spacing())));
  }

  private String remedy() {
    return Text.number(finding.remedy(), 2);
  }

  private String pointsBesides() {
    return finding.points() == 0
        ? ""
        : Text.format(" The smooth wave then needs %s points.", finding.points());
  }

  private String againstAmplification() {
    if (finding.points() == 0) {
      return Text.format(
          "A finer grid or a tighter tolerance only delays this. If you need the field itself, end"
              + " the run at t = %s or earlier.",
          time());
    }
    return Text.format(
        "If you need the field itself, use %s%s points.",
        scheme.isSpectral() ? "" : "Scheme.spectral() with ", finding.points());
  }

  private String underResolved(String evidence) {
    return Text.format(
        "The wave is under-resolved at t = %s: %s. %s", time(), evidence, morePoints());
  }

  private String morePoints() {
    return Text.format("Use %s points, and more if this warning comes again.", finding.points());
  }

  private String measured(String error) {
    String text =
        underResolved(
            Text.format(
                "on %s points the error is %s of the wave's size", problem.grid().points(), error));
    return scheme.isSecondOrder() && problem.grid().isPeriodic()
        ? text + " Or use Scheme.spectral(), which needs far fewer points than this scheme."
        : text;
  }
}
