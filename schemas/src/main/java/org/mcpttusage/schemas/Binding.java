package org.mcpttusage.schemas;

import jakarta.xml.bind.annotation.XmlTransient;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The superclass of every generated class. It carries what the element's wildcards matched. The
 * abstract methods are generated, and do without reflection what the JAXB runtime does.
 */
@XmlTransient
public abstract class Binding {
  /** One checked element, whose text is in canonical form. */
  public interface Input {
    String text();

    byte[] octets();

    BigInteger integer();

    @Nullable String attribute(String name);

    /** Reads the element into the binding, and returns the binding. */
    <B extends Binding> B fill(B binding);
  }

  /** Takes one element's content, in schema order. */
  public interface Output {
    void text(String text);

    void attribute(String name, String value);

    void value(String name, Object value);

    void octets(String name, byte[] value);

    void element(String name, Binding child);
  }

  @XmlTransient private @Nullable Object extensions;

  protected Binding() {}

  public final @Nullable Object extensions() {
    return extensions;
  }

  public final void extensions(@Nullable Object extensions) {
    this.extensions = extensions;
  }

  /** Takes the attributes and the text. */
  public abstract void readOwn(Input in);

  public abstract void readChild(String name, Input in);

  public abstract void write(Output out);
}
