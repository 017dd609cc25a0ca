package org.mcpttusage.schemas;

import jakarta.xml.bind.annotation.XmlTransient;
import org.jspecify.annotations.Nullable;

/** The superclass of every generated class. It carries what the element's wildcards matched. */
@XmlTransient
public abstract class Binding {
  @XmlTransient private @Nullable Object extensions;

  protected Binding() {}

  public final @Nullable Object extensions() {
    return extensions;
  }

  public final void extensions(@Nullable Object extensions) {
    this.extensions = extensions;
  }
}
