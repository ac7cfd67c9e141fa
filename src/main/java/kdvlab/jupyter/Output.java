package kdvlab.jupyter;

import java.util.Map;
import java.util.function.BiConsumer;

/** One display: its content and metadata by MIME type. */
record Output(Map<String, Object> data, Map<String, Object> metadata) {
  static Output html(String text, String html) {
    return new Output(Map.of("text/plain", text, "text/html", html), Map.of());
  }

  void copyTo(BiConsumer<String, Object> putData, BiConsumer<String, Object> putMetadata) {
    data.forEach(putData);
    metadata.forEach(putMetadata);
  }
}
