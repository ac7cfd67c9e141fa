package kdvlab.jupyter.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JupyterPathsTest {
  private static JupyterPaths on(String system, String name, String value) {
    var environment =
        new HashMap<>(
            Map.of(
                "HOME",
                "/me",
                "APPDATA",
                "/roaming",
                "LOCALAPPDATA",
                "/local",
                "PROGRAMDATA",
                "/all",
                "XDG_DATA_DIRS",
                "/site"));
    environment.put(name, value);
    return new JupyterPaths(environment, system);
  }

  @Test
  void platformFoldersAreUsedWhereJupyterIsToldToUseThem() {
    String flag = "JUPYTER_PLATFORM_DIRS";
    assertThat(on("Mac OS X", flag, "Off").user()).isEqualTo(Path.of("/me/Library/Jupyter"));
    assertThat(on("Mac OS X", flag, "1").user())
        .isEqualTo(Path.of("/me/Library/Application Support/Jupyter"));
    assertThat(on("Windows 11", flag, "0").user()).isEqualTo(Path.of("/roaming/jupyter"));
    assertThat(on("Windows 11", flag, "1").user()).isEqualTo(Path.of("/local/jupyter"));
    assertThat(on("Linux", flag, "1").all())
        .containsExactly(Path.of("/me/.local/share/jupyter"), Path.of("/site/jupyter"));
    assertThat(on("Linux", flag, "0").all()).contains(Path.of("/usr/share/jupyter"));
  }

  @Test
  void programDataIsSearchedOnlyOnRequest() {
    String flag = "JUPYTER_USE_PROGRAMDATA";
    assertThat(on("Windows 11", "OTHER", "1").all()).containsExactly(Path.of("/roaming/jupyter"));
    assertThat(on("Windows 11", flag, "1").all()).contains(Path.of("/all/jupyter"));
    assertThat(on("Linux", flag, "1").all()).doesNotContain(Path.of("/all/jupyter"));
  }
}
