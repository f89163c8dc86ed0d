package org.coppice;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_USE_JAVA_UTIL_LOGGING;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/developers/architecture.md. */
class ArchitectureTest {
  private static final List<String> EXPORTED =
      List.of("org.coppice", "org.coppice.data", "org.coppice.progress");
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("org.coppice");

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CORE);
  }

  /** From the bottom up. A package may use those of its own line and of the lines before it. */
  private static final List<String> LAYERS =
      List.of(
          "data progress",
          "kernel job tree tuning method",
          "io checkpoint comparison alignment distance joining model",
          "external likelihood simulation diagnosis",
          "search papers",
          "support selection bootstrap ancestors",
          "pipeline",
          "");

  @Test
  void eachPackageUsesOnlyItsOwnLayerAndThoseBelow() {
    assertThat(
            CORE.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.coppice"))
                .filter(use -> layer(use.getTargetClass()) > layer(use.getOriginClass()))
                .map(Object::toString))
        .isEmpty();
  }

  private static int layer(JavaClass type) {
    String top = type.getPackageName().replaceFirst("org\\.coppice\\.?(\\w*).*", "$1");
    return IntStream.range(0, LAYERS.size())
        .filter(layer -> List.of(LAYERS.get(layer).split(" ")).contains(top))
        .findFirst()
        .orElseThrow(() -> new AssertionError(top + " is in no layer."));
  }

  @Test
  void theMovesAndTheSupportsKnowTheLikelihoodOnlyAsAnEngine() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..search.moves", "..search.start", "..search.decomposition", "..support..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..likelihood.dense", "..kernel..")
        .check(CORE);
  }

  @Test
  void onlyTheStartingTreeLooksIntoTheSparseLikelihood() {
    noClasses()
        .that()
        .resideInAnyPackage("..search.moves", "..search.decomposition", "..support..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..likelihood.sparse")
        .check(CORE);
  }

  @Test
  void theRootPackageHoldsOnlyTheApi() {
    classes()
        .that()
        .resideInAPackage("org.coppice")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CORE);
  }

  @Test
  void noTwoClassesOfTheProjectShareAName() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(System.getProperty("project.root")))) {
      assertThat(
              files
                  .filter(
                      file ->
                          file.toString()
                              .matches(".*coppice-[a-z]+.src.main.java.*[A-Z]\\w*\\.java"))
                  .map(Path::getFileName))
          .hasSizeGreaterThan(300)
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void nothingOpensAPrivateMember() {
    noClasses()
        .should()
        .callMethodWhere(
            JavaCall.Predicates.target(
                HasName.Predicates.nameMatching("(try)?[sS]etAccessible|privateLookupIn")))
        .check(CORE);
  }

  @Test
  void theDataTypesStandAlone() {
    classes()
        .that()
        .resideInAnyPackage("org.coppice.data..", "org.coppice.progress")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.coppice.data..", "org.coppice.progress", "java..", "org.jspecify..")
        .check(CORE);
  }

  @Test
  void methodsKnowNothingOfFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.coppice",
            "org.coppice.pipeline",
            "org.coppice.pipeline.batch",
            "org.coppice.io..",
            "org.coppice.external")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.coppice", "org.coppice.io..")
        .check(CORE);
  }

  @Test
  void onlyTheVectorTwinsLinkToTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.coppice.kernel.vector..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jdk.incubator..", "org.coppice.kernel.vector..")
        .check(CORE);
  }

  @Test
  void theLibraryNeverPrintsOrExits() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
    NO_CLASSES_SHOULD_USE_JAVA_UTIL_LOGGING.check(CORE);
    noClasses()
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(CORE);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    assertThat(
            CORE.stream()
                .filter(type -> EXPORTED.contains(type.getPackageName()))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .filter(type -> !type.isPrimitive() && !type.getName().startsWith("java."))
                .map(JavaClass::getPackageName))
        .isNotEmpty()
        .isSubsetOf(EXPORTED);
  }
}
