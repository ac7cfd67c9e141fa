package kdvlab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import kdvlab.model.Grid;
import kdvlab.support.Internal;
import org.junit.jupiter.api.Test;

class FloorsTest {
  private static final Map<String, Integer> FLOORS =
      Map.ofEntries(
          Map.entry("support", 0),
          Map.entry("numerics", 1),
          Map.entry("model", 2),
          Map.entry("scheme", 3),
          Map.entry("waves", 3),
          Map.entry("run", 4),
          Map.entry("analysis", 5),
          Map.entry("plot", 6),
          Map.entry("io", 6),
          Map.entry("ensemble", 6),
          Map.entry("water", 6),
          Map.entry("jupyter", 7),
          Map.entry("spark", 7));
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Grid.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "kdvlab." + name + "..").toArray(String[]::new);
  }

  @Test
  void aPackageImportsOnlyFromFloorsBelow() {
    noClasses()
        .should()
        .resideOutsideOfPackages(packages(List.copyOf(FLOORS.keySet())))
        .check(CLASSES);
    FLOORS.forEach(
        (name, floor) -> {
          var forbidden =
              FLOORS.keySet().stream()
                  .filter(other -> !other.equals(name) && FLOORS.get(other) >= floor)
                  .toList();
          noClasses()
              .that()
              .resideInAnyPackage(packages(List.of(name)))
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(packages(forbidden))
              .check(CLASSES);
        });
  }

  @Test
  void noPackagesImportEachOtherInACircle() {
    slices().matching("kdvlab.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void thePackagesThatJavadocLeavesOutAreThoseMarkedInternal() {
    assertThat(CLASSES.stream().map(type -> type.reflect().getPackage()).distinct())
        .allMatch(
            found ->
                found.isAnnotationPresent(Internal.class)
                    == found.getName().matches("kdvlab\\.(support|numerics|.*\\..*)"));
  }

  @Test
  void providedLibrariesStayOnTheTopFloorAndVectorsOnTheLowest() {
    Map.of(
            "org.apache.spark..",
            "spark",
            "org.dflib..",
            "jupyter",
            "io.github.spencerpark..",
            "jupyter",
            "jdk.incubator..",
            "numerics")
        .forEach(
            (library, home) ->
                noClasses()
                    .that()
                    .resideOutsideOfPackages(packages(List.of(home)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(library)
                    .check(CLASSES));
  }
}
