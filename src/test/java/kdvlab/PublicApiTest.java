package kdvlab;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import kdvlab.support.Internal;
import org.junit.jupiter.api.Test;

/** Every listed signature is a promise. New ones are listed by running with -Dapi.add=true. */
class PublicApiTest {
  private static final Path LISTING = Path.of("docs/public-api.txt");

  private static final List<String> SIGNATURES = signatures();

  private static List<String> signatures() {
    return FloorsTest.CLASSES.stream()
        .map(JavaClass::reflect)
        .filter(
            type ->
                Modifier.isPublic(type.getModifiers())
                    && !isInternal(type.getNestHost())
                    && !isInternal(type.getPackage()))
        .flatMap(PublicApiTest::describe)
        .toList();
  }

  private static boolean isInternal(AnnotatedElement element) {
    return element.isAnnotationPresent(Internal.class);
  }

  private static Stream<String> describe(Class<?> type) {
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Stream::of)
            .filter(
                member ->
                    Modifier.isPublic(member.getModifiers())
                        && !member.isSynthetic()
                        && !isInternal((AnnotatedElement) member))
            .map(
                member ->
                    member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
            .map(text -> text.replace(" " + type.getName() + ".", " "));
    Stream<String> parents =
        Stream.of(type.getGenericInterfaces()).map(parent -> "is a " + parent.getTypeName());
    return Stream.of(Stream.of(type.isInterface() ? "interface" : "class"), parents, members)
        .flatMap(lines -> lines)
        .map(text -> type.getName() + ": " + text.replace("public ", "").replace("java.lang.", ""));
  }

  @Test
  void noListedSignatureHasGone() throws IOException {
    assertThat(SIGNATURES).containsAll(Files.readAllLines(LISTING));
  }

  @Test
  void everyCallThatTakesAPathTakesAFileNameToo() {
    assertThat(SIGNATURES)
        .containsAll(
            SIGNATURES.stream()
                .filter(line -> line.matches(".*\\(.*java\\.nio\\.file\\.Path.*"))
                // Java allows no static read(fileName) beside DataFile's read(column).
                .filter(line -> !line.endsWith("Samples read(java.nio.file.Path)"))
                .map(line -> line.replace("java.nio.file.Path", "String"))
                .toList());
  }

  @Test
  void nothingIsPublicByAccident() throws IOException {
    if (Boolean.getBoolean("api.add")) {
      Files.write(
          LISTING,
          Stream.concat(Files.readAllLines(LISTING).stream(), SIGNATURES.stream())
              .distinct()
              .sorted()
              .toList());
    }
    assertThat(Files.readAllLines(LISTING))
        .containsAll(SIGNATURES)
        .noneMatch(line -> line.matches(".*kdvlab\\.(support|numerics|[a-z]+\\.[a-z]+)\\..*"));
  }
}
