package org.mcpttusage.schemas;

import java.util.List;
import javax.xml.namespace.QName;

/** A type whose content is elements. */
public final class ContainerType implements Type {
  /** How the children combine. {@code OPEN} is an anyExt, with the elements specified for it. */
  public enum Kind {
    SEQUENCE,
    CHOICE,
    EMPTY,
    OPEN
  }

  private final QName name;
  private final Kind kind;
  private final boolean openAttributes;
  private final ElementDeclaration[] children;

  public ContainerType(
      QName name, Kind kind, boolean openAttributes, List<ElementDeclaration> children) {
    if (children.size() > Integer.SIZE) {
      throw new IllegalArgumentException(
          "the schema check keeps one bit for each child of " + name);
    }
    this.name = name;
    this.kind = kind;
    this.openAttributes = openAttributes;
    this.children = children.toArray(new ElementDeclaration[0]);
  }

  @Override
  public QName name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public boolean openAttributes() {
    return openAttributes;
  }

  /**
   * The children in schema order, with {@link ElementDeclaration#FOREIGN} where other namespaces
   * may stand.
   */
  public List<ElementDeclaration> children() {
    return List.of(children);
  }

  public int size() {
    return children.length;
  }

  public ElementDeclaration child(int position) {
    return children[position];
  }

  /** The named child, which must be declared. */
  public ElementDeclaration child(String childName) {
    return children[position(childName, 0)];
  }

  /** Where the named child stands, or -1. The search starts at the likeliest position. */
  public int position(String childName, int likeliest) {
    for (int i = likeliest; i < children.length; i++) {
      if (children[i].name().equals(childName)) {
        return i;
      }
    }
    return likeliest > 0 ? position(childName, 0) : -1;
  }
}
