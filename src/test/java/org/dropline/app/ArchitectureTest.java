package org.dropline.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ROWS =
      List.of(
          "support",
          "plc",
          "cip",
          "link",
          "eds",
          "devicenet",
          "project",
          "catalog",
          "mapping",
          "media",
          "init",
          "check",
          "ladder",
          "module",
          "diagnosis",
          "online",
          "report",
          "cli",
          "ui",
          "app");
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  private static String[] packages(List<String> rows) {
    return rows.stream().map(row -> "org.dropline." + row + "..").toArray(String[]::new);
  }

  @Test
  void everyPackageHasItsRow() {
    classes().should().resideInAnyPackage(packages(ROWS)).check(SOURCE);
  }

  @Test
  void packagesDependOnlyOnRowsAboveTheirOwn() {
    for (int row = 1; row < ROWS.size(); row++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ROWS.subList(0, row)))
          .should()
          .dependOnClassesThat()
          .resideInAPackage("org.dropline." + ROWS.get(row) + "..")
          .because("a reader follows the main job down the package list")
          .check(SOURCE);
    }
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.dropline.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void noTwoClassesHaveOneName() {
    assertThat(
            SOURCE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheWindowUsesJavaFx() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.dropline.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javafx..", "org.controlsfx..", "atlantafx..")
        .because("commands must start fast and work with no display")
        .check(SOURCE);
  }

  @Test
  void onlyCommandsPrintOrParseArguments() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.dropline.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .because("stray output would spoil --json")
        .check(SOURCE);
  }

  @Test
  void theWindowDoesNotGoThroughCommands() {
    noClasses()
        .that()
        .resideInAPackage("org.dropline.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.dropline.cli..")
        .allowEmptyShould(true)
        .because("both are thin over the same library")
        .check(SOURCE);
  }

  @Test
  void onlyLinksTouchAPort() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.dropline.link..")
        .and()
        .haveNameNotMatching("org.dropline.support.windows.Kernel32.*")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.fazecast..", "tel.schich..", "com.sun.jna..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Socket.class, SocketChannel.class)
        .because("everything that can reach equipment is in one place")
        .check(SOURCE);
  }
}
