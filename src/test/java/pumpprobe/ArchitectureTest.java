package pumpprobe;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The numerical core stands without ImageJ, and packages depend one way. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("pumpprobe");

  @Test
  void onlyTheFijiPackagesKnowImageJ() {
    noClasses()
        .that()
        .resideOutsideOfPackage("pumpprobe.fiji..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "ij..", "org.scijava..", "net.imagej..", "java.awt..", "pumpprobe.fiji..")
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("pumpprobe.(**)").should().beFreeOfCycles().check(PRODUCT);
  }
}
