package io.deployless;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the package layout that the manual's page on the architecture describes. */
class ArchitectureTest {
  private static final String ROOT = "io.deployless";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Deployless.class.getProtectionDomain().getCodeSource().getLocation());
  private static final Set<String> PUBLIC = Set.of("", "diagnostic", "progress", "model");
  private static final Set<String> FOR_ALL =
      Set.of("diagnostic", "progress", "model", "shipped", "files");
  private static final Map<String, Set<String>> IMPORTS =
      Map.of(
          "discovery", Set.of("python"),
          "template", Set.of("gateway"),
          "bundle", Set.of("gateway"),
          "local", Set.of("bundle", "gateway"),
          "deploy", Set.of("template", "bundle"),
          "scaffold", Set.of("config", "template"));

  @Test
  void packagesImportOnlyThoseAboveThem() {
    List<String> wrong = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      String from = row(type);
      type.getDirectDependenciesFromSelf().stream()
          .filter(use -> !from.isEmpty() && use.getTargetClass().getPackageName().startsWith(ROOT))
          .filter(
              use -> {
                String to = row(use.getTargetClass());
                return !to.equals(from)
                    && !FOR_ALL.contains(to)
                    && !IMPORTS.getOrDefault(from, Set.of()).contains(to);
              })
          .forEach(use -> wrong.add(use.getDescription()));
    }
    assertThat(CLASSES.size()).isGreaterThan(100);
    assertThat(wrong).isEmpty();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching(ROOT + ".(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theEvaluatorKnowsNoProject() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".python..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".model..")
        .check(CLASSES);
  }

  @Test
  void onlyDeployUsesTheAwsSdk() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".deploy..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("software.amazon..")
        .check(CLASSES);
  }

  @Test
  void theLibraryKnowsNoMaven() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.maven..", "org.codehaus.plexus..")
        .check(CLASSES);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> leaks =
        CLASSES.stream()
            .filter(
                type ->
                    PUBLIC.contains(row(type)) && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream()
                        .anyMatch(
                            used ->
                                !used.getPackageName().startsWith("java.")
                                    && !(used.getPackageName().startsWith(ROOT)
                                        && PUBLIC.contains(row(used)))))
            .map(member -> member.getFullName())
            .toList();
    assertThat(leaks).isEmpty();
  }

  private static String row(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.");
    return parts.length > 2 ? parts[2] : "";
  }
}
