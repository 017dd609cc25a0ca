package org.mcpttusage.core.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.schemas.Child;
import org.mcpttusage.schemas.Table;
import org.mcpttusage.schemas.Vocabulary;
import org.mcpttusage.schemas.generated.Vocabularies;

/** One service's body of one type, in one spelling. There is one instance of each. */
public final class Variant {
  public static final List<Variant> ALL = all();

  private final Service service;
  private final BodyType type;
  private final Vocabulary names;
  private final String mediaType;

  private Variant(Vocabulary names) {
    this.service = Service.valueOf(names.service().toUpperCase(Locale.ROOT));
    this.type = BodyType.valueOf(names.system().toUpperCase(Locale.ROOT));
    this.names = names;
    this.mediaType = names.mediaType();
  }

  private static List<Variant> all() {
    List<Variant> all = new ArrayList<>();
    for (Vocabulary names : Vocabularies.ALL) {
      all.add(new Variant(names));
    }
    return List.copyOf(all);
  }

  /** The spelling that is written. */
  public static Variant of(Service service, BodyType type) {
    for (Variant variant : ALL) {
      if (variant.service == service && variant.type == type) {
        return variant;
      }
    }
    throw new IllegalStateException(service + " has no " + type + " body");
  }

  public static @Nullable Variant withRoot(String name) {
    for (Variant variant : ALL) {
      if (variant.rootName().equals(name)) {
        return variant;
      }
    }
    return null;
  }

  public static @Nullable Variant withMediaType(String mediaType) {
    for (Variant variant : ALL) {
      if (variant.mediaType.equals(mediaType)) {
        return variant;
      }
    }
    return null;
  }

  /** Whether the other is this body too, in whichever spelling. */
  public boolean isSpeltAlso(@Nullable Variant other) {
    return other != null && other.service == service && other.type == type;
  }

  public Service service() {
    return service;
  }

  public BodyType type() {
    return type;
  }

  public String rootName() {
    return names.rootName();
  }

  public String namespace() {
    return names.namespace();
  }

  public String mediaType() {
    return mediaType;
  }

  public String rohc() {
    return names.rohc();
  }

  /** The tables of the current dialect. */
  public Table table() {
    return Vocabularies.table(names);
  }

  public Child root() {
    return requireNonNull(table().global(rootName()));
  }
}
