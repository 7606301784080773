package org.abtree.augment;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Packages depend one way: structures, then internals, then geometry, then the core. */
class PackagesTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.abtree");

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.abtree.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void internalsKnowNoPublicStructure() {
    noClasses()
        .that()
        .resideInAnyPackage("..internal..", "..geometry")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..rank", "..summary", "..priority", "..interval", "..range", "..sweep")
        .check(SOURCE);
  }

  @Test
  void publicClassesAreFinal() {
    classes()
        .that()
        .arePublic()
        .and()
        .areNotInterfaces()
        .and()
        .resideOutsideOfPackage("..internal..")
        .should()
        .haveModifier(JavaModifier.FINAL)
        .check(SOURCE);
  }
}
