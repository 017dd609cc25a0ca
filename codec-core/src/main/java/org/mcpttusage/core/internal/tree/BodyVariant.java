package org.mcpttusage.core.internal.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.schemas.BodyNames;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.SchemaTable;
import org.mcpttusage.schemas.generated.Vocabularies;

/** One service's body of one type, in one spelling. There is one instance of each. */
public final class BodyVariant {
  public static final List<BodyVariant> ALL = all();

  private static final Map<String, BodyVariant> BY_MEDIA_TYPE = new HashMap<>();

  static {
    for (BodyVariant variant : ALL) {
      BY_MEDIA_TYPE.putIfAbsent(variant.mediaType, variant);
    }
  }

  private final Service service;
  private final BodyType type;
  private final BodyNames names;
  private final String mediaType;

  private BodyVariant(BodyNames names) {
    this.service = Service.valueOf(names.service().toUpperCase(Locale.ROOT));
    this.type = BodyType.valueOf(names.system().toUpperCase(Locale.ROOT));
    this.names = names;
    this.mediaType = names.mediaType();
  }

  private static List<BodyVariant> all() {
    List<BodyVariant> all = new ArrayList<>();
    for (BodyNames names : Vocabularies.ALL) {
      all.add(new BodyVariant(names));
    }
    return List.copyOf(all);
  }

  /** The variant in the spelling that the encoder writes. */
  public static BodyVariant of(Service service, BodyType type) {
    for (BodyVariant variant : ALL) {
      if (variant.service == service && variant.type == type) {
        return variant;
      }
    }
    throw new IllegalStateException(service + " has no " + type + " body");
  }

  public static @Nullable BodyVariant withRoot(String name) {
    for (BodyVariant variant : ALL) {
      if (variant.rootName().equals(name)) {
        return variant;
      }
    }
    return null;
  }

  public static @Nullable BodyVariant withMediaType(String mediaType) {
    return BY_MEDIA_TYPE.get(mediaType);
  }

  /** Whether the other variant has the same service and body type, in any spelling. */
  public boolean isSpeltAlso(@Nullable BodyVariant other) {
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
  public SchemaTable table() {
    return Vocabularies.table(names);
  }

  public ElementDeclaration root() {
    return requireNonNull(table().global(rootName()));
  }
}
