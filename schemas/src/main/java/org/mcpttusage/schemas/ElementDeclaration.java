package org.mcpttusage.schemas;

import java.util.List;
import javax.xml.namespace.QName;

/** An element declaration: what the printed schema demands, and what the prose also allows. */
public record ElementDeclaration(
    String name, Type type, boolean required, boolean repeats, ProseAllowance allowance) {
  /** The wildcard for elements of other namespaces. */
  public static final ElementDeclaration FOREIGN =
      new ElementDeclaration(
          "##other",
          new ContainerType(new QName(""), ContainerType.Kind.OPEN, true, List.of()),
          false,
          true,
          ProseAllowance.NONE);

  /** Whether the schema or the prose lets the element repeat. */
  public boolean mayRepeat() {
    return repeats || allowance.several() != null;
  }

  /** The type of a child that is known to hold elements. */
  public ContainerType container() {
    return (ContainerType) type;
  }
}
