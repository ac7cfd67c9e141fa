package kdvlab.jupyter;

import static kdvlab.support.Text.escapeHtml;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kdvlab.analysis.History;
import kdvlab.analysis.Rows;
import kdvlab.analysis.Samples;
import kdvlab.ensemble.EnsembleResult;
import kdvlab.model.Equation;
import kdvlab.model.Field;
import kdvlab.plot.Animation;
import kdvlab.plot.Figure;
import kdvlab.plot.Panels;
import kdvlab.plot.Plots;
import kdvlab.run.Run;
import kdvlab.support.Text;
import tech.tablesaw.api.Table;

/** How values look at the end of a cell. */
final class Renderers {
  /** A longer array is cut, so that it does not fill the page. */
  private static final int MOST_NUMBERS = 200;

  /** With fewer snapshots, a run shows as its first and last profile. */
  private static final int LEAST_FOR_MAP = 20;

  private Renderers() {}

  static void register(Frontend frontend) {
    frontend.render(Figure.class, Renderers::figure);
    frontend.render(
        Panels.class,
        panels -> picture(panels.toString(), panels.png(), panels.width(), panels.height()));
    frontend.render(Field.class, field -> figure(Plots.profile(field).size(720, 260)));
    frontend.render(
        Samples.class,
        samples -> figure(Plots.lines(samples.table("position or time", "value")).size(720, 260)));
    frontend.render(
        Animation.class, animation -> Output.html(animation.toString(), animation.html()));
    frontend.render(Table.class, TableView::of);
    frontend.render(Rows.class, rows -> TableView.of(rows.table()));
    frontend.render(Equation.class, one -> Output.html(one.toString(), formula(one)));
    frontend.render(Run.class, Renderers::run);
    frontend.render(List.class, Renderers::list);
    frontend.render(
        EnsembleResult.class, result -> TableView.of(result.summary().setName(result.toString())));
    frontend.render(double[].class, Renderers::numbers);
  }

  static Output figure(Figure figure) {
    return picture(figure.toString(), figure.png(), figure.width(), figure.height());
  }

  /** The kernels' own PNG encoders drop the last bytes of many images. */
  private static Output picture(String text, byte[] png, int width, int height) {
    return new Output(
        Map.of("text/plain", text, "image/png", Base64.getEncoder().encodeToString(png)),
        Map.of("image/png", Map.of("width", width, "height", height)));
  }

  /** Plain HTML, so that exported pages need no typesetter from the network. */
  private static String formula(Equation equation) {
    String html =
        escapeHtml(equation.toString())
            .replaceAll("([u)])_(\\w+)", "$1<sub>$2</sub>")
            .replace("integral(u dx)", "∫ u dx")
            .replace("^2", "<sup>2</sup>")
            .replace("gamma", "γ")
            .replace("-", "−")
            .replaceAll("\\b([ufgxtcdk]|xx|xxx)\\b", "<i>$1</i>");
    return "<span style=\"font-family:serif;font-size:1.2em\">" + html + "</span>";
  }

  static Output run(Run run) {
    String times = Text.format("from t = %s to %s", run.time(0), run.time(run.size() - 1));
    String span = run.size() + " snapshots " + times + (run.isFinished() ? "" : ", stopped early");
    String cost =
        run.steps() == 0
            ? ""
            : Text.format("; %s steps in %s s", run.steps(), Text.number(run.seconds(), 2));
    String setting = escapeHtml(run.scheme() + " on a " + run.grid());
    String html =
        "<div>"
            + String.join("<br>", formula(run.equation()), setting, span + cost)
            + "</div>"
            + pictureHtml(run)
            + run.warnings().stream().map(Renderers::warningHtml).collect(Collectors.joining());
    return Output.html(run.toString(), html);
  }

  /** The summary is worth showing even where no picture can be drawn, as without fonts. */
  private static String pictureHtml(Run run) {
    try {
      Figure figure = run.size() < LEAST_FOR_MAP ? Plots.profile(run) : Plots.spaceTime(run);
      return Text.format(
          "<img alt=\"%s\" width=\"%s\" src=\"data:image/png;base64,%s\">",
          escapeHtml(figure.toString()),
          figure.width(),
          Base64.getEncoder().encodeToString(figure.size(figure.width(), 340).png()));
    } catch (IllegalStateException | IllegalArgumentException | UncheckedIOException e) {
      return "<div>No picture: " + escapeHtml(Text.reason(e)) + "</div>";
    }
  }

  private static Output list(List<?> list) {
    if (!list.isEmpty() && list.stream().allMatch(Run.class::isInstance)) {
      return TableView.of(History.summary(list.stream().map(Run.class::cast).toList()));
    }
    return Output.text(list.toString());
  }

  private static Output numbers(double[] values) {
    String rest = values.length > MOST_NUMBERS ? ", ... (" + values.length + " in all)]" : "]";
    var shown = Arrays.stream(values).limit(MOST_NUMBERS).mapToObj(v -> Text.number(v, 10));
    return Output.text(shown.collect(Collectors.joining(", ", "[", rest)));
  }

  static Output warning(String text) {
    return Output.html("Warning: " + text, warningHtml(text));
  }

  private static String warningHtml(String text) {
    return "<div style=\"border-left:4px solid #E69F00;padding:2px 8px\"><b>Warning:</b> "
        + escapeHtml(text)
        + "</div>";
  }
}
