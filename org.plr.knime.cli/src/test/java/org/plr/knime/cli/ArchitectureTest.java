package org.plr.knime.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;

/** The direction of dependencies that docs/architecture.md describes. */
class ArchitectureTest {
  private static final String CORE = "org.plr.knime.core.";

  @ParameterizedTest
  @CsvSource({
    "'', internal basis filter model table plot",
    "filter.internal., algebra srdf dense published",
    "model.internal., signal screening calendar identification bank alarm monitor row plant response forecast series",
    "table.internal., support time series store output run"
  })
  void aPackageUsesOnlyThoseBeforeIt(String parent, String order) {
    List<String> packages =
        Stream.of(order.split(" ")).map(name -> CORE + parent + name + "..").toList();
    for (int at = 0; at + 1 < packages.size(); at++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(at))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(at + 1, packages.size()).toArray(String[]::new))
          .check(Signatures.PRODUCT);
    }
    classes()
        .that()
        .resideInAPackage(CORE + parent + "*..")
        .should()
        .resideInAnyPackage(packages.toArray(String[]::new))
        .check(Signatures.PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({"filter, model.internal", "model, model", "table, table"})
  void anInternalPackageIsUsedFromNoPublicPackageButItsFront(String front, String alsoAllowed) {
    noClasses()
        .that()
        .resideOutsideOfPackages(CORE + front + "..", CORE + alsoAllowed + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(CORE + front + ".internal..")
        .check(Signatures.PRODUCT);
  }

  @Test
  void anInternalPackageUsesOnlyItsFrontsValueTypes() {
    assertUnused("model.internal..", SeriesModel.class, Prediction.class);
    assertUnused(
        "table.internal..", TableModel.class, TableRun.class, RunResult.class, ModelFile.class);
  }

  private static void assertUnused(String packages, Class<?>... entryPoints) {
    noClasses()
        .that()
        .resideInAPackage(CORE + packages)
        .should()
        .dependOnClassesThat(belongToAnyOf(entryPoints))
        .check(Signatures.PRODUCT);
  }
}
