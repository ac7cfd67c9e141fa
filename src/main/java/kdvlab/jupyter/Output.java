package kdvlab.jupyter;

import java.util.Map;

/** One display: its content and metadata by MIME type. */
record Output(Map<String, Object> data, Map<String, Object> metadata) {
  static Output html(String text, String html) {
    return new Output(Map.of("text/plain", text, "text/html", html), Map.of());
  }

  static Output text(String text) {
    return new Output(Map.of("text/plain", text), Map.of());
  }
}
