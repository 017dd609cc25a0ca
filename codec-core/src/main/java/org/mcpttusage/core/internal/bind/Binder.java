package org.mcpttusage.core.internal.bind;

import static java.util.Objects.requireNonNullElse;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.schemas.Binding;

/**
 * Moves a body between nodes and its bindings: by the JAXB runtime if that is present and works,
 * and otherwise by the generated plain code. Both engines see only checked, canonical values, so
 * neither validates. Thread-safe.
 */
public final class Binder<B extends Binding> {

  private final BindingEngine<B> plain;
  private volatile BindingEngine<B> engine;

  public Binder(Supplier<B> roots, BodyType type) {
    plain = new PlainEngine<>(roots, type);
    engine = requireNonNullElse(jaxb(roots.get(), type), plain);
  }

  public B bind(Node root) {
    try {
      return engine.bind(root);
    } catch (LinkageError otherRuntimeVersion) {
      engine = plain;
      return plain.bind(root);
    }
  }

  public Node unbind(B binding) {
    try {
      return engine.unbind(binding);
    } catch (LinkageError otherRuntimeVersion) {
      engine = plain;
      return plain.unbind(binding);
    }
  }

  /** Whether the JAXB runtime does the work. */
  public boolean usesJaxb() {
    return !engine.equals(plain);
  }

  /** The JAXB engine; null if JAXB is absent, incompatible, or cannot see the annotations. */
  @SuppressWarnings("unchecked") // The engine is made for this root class.
  private @Nullable BindingEngine<B> jaxb(B root, BodyType type) {
    // The name is put together at run time, so that a shrinker drops the class and all of JAXB.
    String name = Binder.class.getName().replace("Binder", "JaxbEngine");
    try {
      BindingEngine<B> jaxb =
          (BindingEngine<B>)
              Class.forName(name)
                  .asSubclass(BindingEngine.class)
                  .getDeclaredConstructor(Class.class, BodyType.class)
                  .newInstance(root.getClass(), type);
      Node sample = new Node(type.namespace(), type.rootName(), "", 0);
      sample.add("version", 0).text("1");
      return "1".equals(plain.unbind(jaxb.bind(sample)).valueOf("version")) ? jaxb : null;
    } catch (ReflectiveOperationException | LinkageError | RuntimeException unusable) {
      return null;
    }
  }
}
