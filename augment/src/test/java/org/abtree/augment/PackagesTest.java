package org.abtree.augment;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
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
        .resideInAnyPackage(
            "..rank",
            "..summary",
            "..priority",
            "..interval",
            "..range",
            "..sweep",
            "..sequence",
            "..marker")
        .check(SOURCE);
  }

  @Test
  void noTwoFilesShareAName() {
    Multiset<String> names = HashMultiset.create();
    SOURCE.stream().filter(JavaClass::isTopLevelClass).forEach(t -> names.add(t.getSimpleName()));
    assertEquals(
        List.of(),
        names.stream().filter(name -> names.count(name) > 1 && !name.endsWith("-info")).toList());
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
