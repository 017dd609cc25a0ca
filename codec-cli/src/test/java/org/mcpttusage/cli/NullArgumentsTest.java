package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * Every exported method of the codecs refuses a null argument by its name. The values that a call
 * needs come from calling the API itself.
 */
class NullArgumentsTest {
  private static final int TRIES = 24;

  private final Arguments samples = new Arguments();

  private static List<Executable> exported() {
    return ArchitectureTest.CODE.stream()
        .filter(
            type ->
                type.getPackageName()
                    .matches(
                        "org.mcpttusage.(core|mbms|mbs|subchannel|sip|sip.procedure|json|trace)"))
        .filter(
            type ->
                !type.getName()
                    .matches(
                        ".*(Listener|Directory|Protection|UsageModule|JsonTrees|BodyPartJson).*"))
        .<Class<?>>map(JavaClass::reflect)
        .filter(type -> Modifier.isPublic(type.getModifiers()))
        .filter(
            type ->
                type.getEnclosingClass() == null
                    || Modifier.isPublic(type.getEnclosingClass().getModifiers()))
        .flatMap(
            type ->
                Stream.<Executable>concat(
                    Stream.of(type.getConstructors()), Stream.of(type.getDeclaredMethods())))
        .filter(
            each ->
                Modifier.isPublic(each.getModifiers())
                    && !each.isSynthetic()
                    && !each.getName().matches("equals|valueOf"))
        .sorted(Comparator.comparing(Object::toString))
        .toList();
  }

  @Test
  void aNullIsRefusedByItsName() throws ReflectiveOperationException {
    List<Executable> api = exported();
    for (int round = 0; round < TRIES; round++) {
      for (Executable each : api) {
        samples.add(call(each, -1));
      }
    }
    List<String> nameless = new ArrayList<>();
    for (Executable each : api) {
      for (int i = 0; i < each.getParameterCount(); i++) {
        Parameter parameter = each.getParameters()[i];
        if (!parameter.getType().isPrimitive()
            && !parameter.getAnnotatedType().isAnnotationPresent(Nullable.class)
            && !isRefused(each, i)) {
          nameless.add(each + " " + parameter.getName());
        }
      }
    }
    assertThat(api).hasSizeGreaterThan(500);
    assertThat(nameless).isEmpty();
  }

  /** Another argument may be refused first, so several calls are tried. */
  private boolean isRefused(Executable method, int index) throws ReflectiveOperationException {
    String name = method.getParameters()[index].getName();
    for (int i = 0; i < 1000; i++) {
      Object result = call(method, index);
      if (!(result instanceof IllegalArgumentException
          || result instanceof IllegalStateException)) {
        return result instanceof NullPointerException refusal
            && String.valueOf(refusal.getMessage()).matches(name + "|.*\"" + name + "\" is null");
      }
    }
    return false;
  }

  /** What it returns or throws, with null as the argument at this index. */
  private Object call(Executable target, int index) throws ReflectiveOperationException {
    Object[] arguments =
        Stream.of(target.getParameters())
            .map(each -> samples.of(each.getParameterizedType()))
            .toArray();
    Object receiver =
        target instanceof Method && !Modifier.isStatic(target.getModifiers())
            ? samples.of(target.getDeclaringClass())
            : "";
    if (index >= 0) {
      arguments[index] = "";
    }
    if (receiver == null || Arrays.asList(arguments).contains(null)) {
      return new IllegalStateException("no sample");
    } else if (index >= 0) {
      arguments[index] = null;
    }
    try {
      return target instanceof Method method
          ? method.invoke(receiver, arguments)
          : ((Constructor<?>) target).newInstance(arguments);
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }
}
