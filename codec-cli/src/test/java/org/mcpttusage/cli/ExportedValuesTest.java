package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A value that a user can get hold of can be compared and printed. */
class ExportedValuesTest {
  /** These do a job or hold changing state, so each is equal only to itself. */
  private static final String NO_VALUES =
      ".*(Builder|Exception|Codec|Reader|Writer|Mapping|Diff|Assert)|UsageClient|UsageServer|ServedUser|SendQueue|Keys|SubchannelKey|SipEndpoint|JainSip.*|UsageJson|Qualification|BodyGenerator|PlanMatcher|Play|Side|Redaction";

  private static boolean isExported(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getPackageName().startsWith("org.mcpttusage")
        && !type.getPackageName().matches(".*\\.(internal|cli|schemas|vectors|examples)(\\..*)?")
        && type.getEnclosingClass().map(ExportedValuesTest::isExported).orElse(true);
  }

  private static boolean isValue(JavaClass type) {
    return !type.isInterface()
        && !type.isEnum()
        && !type.isAnonymousClass()
        && !type.getModifiers().contains(JavaModifier.ABSTRACT)
        && type.getAllFields().stream()
            .anyMatch(field -> !field.getModifiers().contains(JavaModifier.STATIC))
        && !type.getSimpleName().matches(NO_VALUES)
        && (isExported(type)
            || type.getAllRawInterfaces().stream()
                .anyMatch(each -> isExported(each) && !each.getName().endsWith("Listener")));
  }

  private static Stream<String> missingMethods(JavaClass type) {
    return Stream.of("equals", "hashCode", "toString")
        .filter(
            name ->
                type.getClassHierarchy().stream()
                    .filter(each -> !each.isEquivalentTo(Object.class))
                    .flatMap(each -> each.getMethods().stream())
                    .noneMatch(method -> method.getName().equals(name)))
        .map(name -> type.getName() + "." + name);
  }

  @Test
  void everyValueHasEqualsAndToString() {
    List<JavaClass> values =
        ArchitectureTest.CODE.stream().filter(ExportedValuesTest::isValue).toList();
    assertThat(values)
        .extracting(JavaClass::getSimpleName)
        .contains("Tmgi", "UsageRequest", "ServerRefusal");
    assertThat(values.stream().flatMap(ExportedValuesTest::missingMethods)).isEmpty();
  }
}
