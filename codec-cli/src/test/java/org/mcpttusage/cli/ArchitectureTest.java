package org.mcpttusage.cli;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SliceRule;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The layering of docs/architecture.md. */
class ArchitectureTest {
  static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.matches(Pattern.compile(".*(test-classes|-tests.jar|Test[.$]).*")))
          .importPackages("org.mcpttusage");

  private static void mayUseOnly(String user, String... used) {
    String[] allowed =
        Stream.concat(Stream.of(user), Stream.of(used))
            .map(name -> "org.mcpttusage." + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.mcpttusage..").and(not(resideInAnyPackage(allowed))))
        .check(CODE);
  }

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    mayUseOnly("core", "schemas");
    mayUseOnly("mbms", "core", "schemas");
    mayUseOnly("mbs", "mbms", "core", "schemas");
    mayUseOnly("subchannel", "core");
    mayUseOnly("json", "sip", "subchannel", "mbs", "mbms", "core", "schemas");
    mayUseOnly("sip", "subchannel", "mbs", "mbms", "core");
    mayUseOnly("jainsip", "sip", "core");
    mayUseOnly("protection", "sip", "core");
    mayUseOnly("trace", "protection", "sip", "subchannel", "mbs", "mbms", "core");
    mayUseOnly(
        "testkit",
        "jainsip",
        "json",
        "protection",
        "trace",
        "sip",
        "subchannel",
        "mbs",
        "mbms",
        "core",
        "schemas");
  }

  /** The trace has decided who sent what to whom, and a second reading would disagree with it. */
  @Test
  void theTestKitAndTheCommandLineParseNoHeaderField() {
    noClasses()
        .that()
        .resideInAnyPackage("org.mcpttusage.testkit..", "org.mcpttusage.cli..")
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "a raw header field is read",
                access ->
                    access
                        .getTarget()
                        .getFullName()
                        .matches(
                            "org.mcpttusage.sip.*((UsageMessage|ParsedMessage)\\.(headers?|fields)\\(|\\.(HeaderValue|Headers)\\.).*")))
        .check(CODE);
  }

  /** The command line's jar has none of the three. */
  @Test
  void onlyTheTestKitsAdaptersUseATestLibrary() {
    noClasses()
        .that()
        .haveNameNotMatching(
            ".*\\.testkit\\..*(Arbitraries|Parts|Assert|Assertions|DynamicTests|Qualification)")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.junit..", "org.assertj..", "net.jqwik..")
        .check(CODE);
  }

  @Test
  void onlyOnePackageUsesJainSip() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.mcpttusage.jainsip")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javax.sip..", "gov.nist..")
        .check(CODE);
  }

  @Test
  void theCommandLineUsesOnlyWhatAnyUserCan() {
    noClasses()
        .that()
        .resideInAPackage("org.mcpttusage.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.mcpttusage..internal..", "org.mcpttusage.schemas..")
        .check(CODE);
  }

  @Test
  void theStagesOfATraceMeetOnlyInWhatFlowsBetweenThem() {
    slices()
        .matching("org.mcpttusage.trace.internal.(*)..")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(
            alwaysTrue(),
            resideInAnyPackage("..internal.pipeline", "..internal.audit", "..sharing.transcript"))
        .ignoreDependency(
            resideInAnyPackage("..internal.input", "..internal.sharing"), alwaysTrue())
        .check(CODE);
  }

  /** An exported package delegates to its module's internal ones, which use its types in turn. */
  @Test
  void thePackagesFormNoCycle() {
    SliceRule rule = slices().matching("org.mcpttusage.(**)").should().beFreeOfCycles();
    for (String module : List.of("core", "mbms", "mbs", "subchannel", "sip", "trace", "testkit")) {
      String exported = "org.mcpttusage." + module;
      rule =
          rule.ignoreDependency(
              resideInAPackage(exported), resideInAPackage(exported + ".internal.."));
    }
    rule.check(CODE);
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(CODE.stream().map(JavaClass::getPackage).distinct())
        .filteredOn(each -> !each.getName().contains(".generated"))
        .filteredOn(each -> each.tryGetPackageInfo().isEmpty())
        .isEmpty();
  }

  /** Each of these ties two modules to one version, so adding one is a decision. */
  @Test
  void onlyTheListedInternalTypesCrossAModule() throws IOException {
    try (InputStream listed = ArchitectureTest.class.getResourceAsStream("/shared-internals.txt")) {
      assertThat(
              CODE.stream()
                  .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                  .filter(
                      use -> use.getTargetClass().getName().matches("org.mcpttusage.*internal.*"))
                  .filter(use -> !module(use.getOriginClass()).equals(module(use.getTargetClass())))
                  .map(
                      use ->
                          use.getTargetClass().getName().replaceAll("^org.mcpttusage.|\\$.*", ""))
                  .distinct())
          .containsExactlyInAnyOrderElementsOf(
              new String(listed.readAllBytes(), UTF_8).lines().toList());
    }
  }

  private static String module(JavaClass type) {
    return type.getName().split("\\.")[2];
  }

  @Test
  void theConversationAndTheAuditKnowNoParser() {
    noClasses()
        .that()
        .resideInAnyPackage("..internal.conversation..", "..internal.audit")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(MessageParser|MessageEnd|StartLine)")
        .check(CODE);
  }

  /**
   * A sealed family, an interface with its one factory product, and a recursive walk each count as
   * one.
   */
  @Test
  void theCoresClassesFormNoCircle() {
    Map<String, String> families =
        Map.of(
            "DeliveryId|Tmgi|MbsSessionId|ServiceArea|MbsServiceArea|FsaId", "Identifier",
            "ExtensionElement", "Extension",
            "ExtensionCheck", "SchemaCheck");
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                String name = type.getName().replaceAll(".*\\.|\\$.*", "");
                return type.getPackageName().startsWith("org.mcpttusage.core")
                    ? SliceIdentifier.of(
                        families.keySet().stream()
                            .filter(name::matches)
                            .map(families::get)
                            .findFirst()
                            .orElse(name))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "the core's classes";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(CODE);
  }
}
