package org.mcpttusage.compiler;

import com.sun.codemodel.ClassType;
import com.sun.codemodel.JClass;
import com.sun.codemodel.JDefinedClass;
import com.sun.codemodel.JType;
import com.sun.tools.xjc.model.CAttributePropertyInfo;
import com.sun.tools.xjc.model.CElementPropertyInfo;
import com.sun.tools.xjc.model.CPropertyInfo;
import com.sun.tools.xjc.model.CValuePropertyInfo;
import com.sun.tools.xjc.outline.ClassOutline;
import com.sun.tools.xjc.outline.FieldOutline;
import java.util.Map;

/** Writes the methods with which a binding fills and writes itself, in place of reflection. */
final class PlainCode {
  /** How a Java type is taken from {@code in}, and how {@code %s} is given to {@code out}. */
  private record Conversion(String read, String write) {}

  private static final Map<String, Conversion> VALUES =
      Map.of(
          "byte[]", new Conversion("in.octets()", "out.octets(%s, %s)"),
          "java.lang.String", new Conversion("in.text()", "out.value(%s, %s)"),
          "java.lang.Boolean", new Conversion("Boolean.valueOf(in.text())", "out.value(%s, %s)"),
          "java.lang.Integer", new Conversion("Integer.valueOf(in.text())", "out.value(%s, %s)"),
          "java.math.BigInteger", new Conversion("in.integer()", "out.value(%s, %s)"));

  private final StringBuilder children = new StringBuilder();
  private final StringBuilder own = new StringBuilder();
  private final StringBuilder writes = new StringBuilder();

  private PlainCode() {}

  static void addTo(ClassOutline binding) {
    PlainCode code = new PlainCode();
    for (FieldOutline field : binding.getDeclaredFields()) {
      code.add(field.getPropertyInfo(), field.getRawType());
    }
    binding.implClass.direct(
        """

            @Override
            public void readOwn(Input in) {
        %s    }

            @Override
            public void readChild(String name, Input in) {
                switch (name) {
        %s            default -> throw new IllegalStateException("no place for " + name);
                }
            }

            @Override
            public void write(Output out) {
        %s    }
        """
            .formatted(code.own, code.children, code.writes));
  }

  private void add(CPropertyInfo property, JType type) {
    String field = "this." + property.getName(false);
    if (property instanceof CElementPropertyInfo element && element.getTypes().size() == 1) {
      addElement(element, field, type);
    } else if (property instanceof CAttributePropertyInfo attribute) {
      String name = attribute.getXmlName().getLocalPart();
      own.append("        %s = in.attribute(\"%s\");\n".formatted(field, name));
      writes.append(
          "        if (%1$s != null) out.attribute(\"%2$s\", %1$s);\n".formatted(field, name));
    } else if (property instanceof CValuePropertyInfo) {
      own.append("        %s = in.text();\n".formatted(field));
      writes.append("        out.text(%s);\n".formatted(field));
    } else {
      throw new IllegalArgumentException("the plain code cannot express " + property.displayName());
    }
  }

  private void addElement(CElementPropertyInfo element, String field, JType type) {
    String name = '"' + element.getTypes().get(0).getTagName().getLocalPart() + '"';
    boolean list = element.isCollection();
    Conversion conversion = conversion(list ? ((JClass) type).getTypeParameters().get(0) : type);
    children.append(
        "            case %s -> %s;\n"
            .formatted(
                name,
                list
                    ? "get%s().add(%s)".formatted(element.getName(true), conversion.read())
                    : field + " = " + conversion.read()));
    writes.append(
        "        if (%s != null) %s%s;\n"
            .formatted(
                field,
                list ? "for (var item : %s) ".formatted(field) : "",
                conversion.write().formatted(name, list ? "item" : field)));
  }

  private static Conversion conversion(JType type) {
    if (type instanceof JDefinedClass generated) {
      return generated.getClassType() == ClassType.ENUM
          ? new Conversion(type.name() + ".fromValue(in.text())", "out.value(%s, %s.value())")
          : new Conversion("in.fill(new " + type.name() + "())", "out.element(%s, %s)");
    }
    Conversion conversion = VALUES.get(type.fullName());
    if (conversion == null) {
      throw new IllegalArgumentException("the plain code cannot convert " + type.fullName());
    }
    return conversion;
  }
}
