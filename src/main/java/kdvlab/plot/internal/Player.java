package kdvlab.plot.internal;

import java.util.Base64;
import java.util.Locale;
import java.util.stream.Collectors;
import kdvlab.support.Text;

/**
 * A GIF in HTML. Where no script runs it loops by itself, and the controls stay hidden. Elsewhere
 * they appear, and cut single frames out of the same GIF, so that the frames are stored once.
 */
public final class Player {
  /**
   * The handlers are attributes, so the player needs no script element, id or network. Jupyter
   * would take the focus and the arrow keys for its cells, so the slider keeps both.
   */
  @SuppressWarnings("InlineFormatString") // Too long to read inline.
  private static final String HTML =
      """
      <div class="kdvlab-animation" data-cuts="%s" style="width:%dpx;max-width:100%%">
      <img alt="Animation" style="width:100%%" src="data:image/gif;base64,%s" onload="
      this.onload = null;
      const [kind, data] = this.src.split(','), gif = atob(data);
      const player = this.closest('.kdvlab-animation'), cuts = player.dataset.cuts.split(' ');
      player.show = i => this.src =
        kind + ',' + btoa(gif.slice(0, cuts[0]) + gif.slice(cuts[i], cuts[i + 1]) + ';');
      player.show(0);
      player.querySelector('div').style.display = 'flex';
      ">
      <div style="display:none;gap:8px"><button type="button" style="width:5em" onclick="
      const slider = this.nextElementSibling;
      if (this.timer) { this.timer = clearInterval(this.timer); this.textContent = 'Play'; return; }
      this.textContent = 'Pause';
      this.timer = setInterval(() => {
        if (!this.isConnected) clearInterval(this.timer);
        slider.value = (+slider.value + 1) %% (+slider.max + 1); slider.oninput(); }, %d);
      ">Play</button><input type="range" aria-label="%s" min="0" max="%d" value="0" style="flex:1"
      data-lm-suppress-shortcuts="true" onclick="this.focus()"
      onkeydown="if (/^(Arrow|Home|End|Page)/.test(event.key)) event.stopPropagation()"
      oninput="this.closest('.kdvlab-animation').show(+this.value)"></div></div>\
      """;

  private Player() {}

  public static String html(Gif gif, String quantity) {
    return String.format(
        Locale.ROOT,
        HTML,
        gif.cuts().stream().map(String::valueOf).collect(Collectors.joining(" ")),
        gif.width(),
        Base64.getEncoder().encodeToString(gif.bytes()),
        gif.frameMillis(),
        Text.escapeHtml(quantity),
        gif.cuts().size() - 2);
  }
}
