package org.mcpttusage.core.internal.tree;

import java.net.URI;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Spelling;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.SchemaTable;
import org.mcpttusage.schemas.ValueType;
import org.mcpttusage.schemas.generated.EarlyMbmsTable;

/** Every word that the bodies' schemas define, in all services and dialects. */
public final class SchemaWords {
  public static final SchemaWords ALL = new SchemaWords();

  /** What an element's text is. */
  public enum Kind {
    TEXT,
    URI,
    INTEGER,
    BOOLEAN,
    HEX
  }

  private final Set<String> elements = new TreeSet<>();
  private final Set<String> others = new HashSet<>();
  private final Set<List<String>> places = new HashSet<>();
  private final Map<String, Kind> kinds = new HashMap<>();
  private final Map<String, String> misprints = new HashMap<>();

  private SchemaWords() {
    add(EarlyMbmsTable.TABLE);
    BodyVariant.ALL.forEach(variant -> add(variant.table()));
  }

  private void add(SchemaTable table) {
    table.globals().forEach(this::add);
    table.types().forEach(type -> others.add(type.name().getLocalPart()));
  }

  private void add(ElementDeclaration element) {
    elements.add(element.name());
    String misprint = element.allowance().misprint();
    if (misprint != null) {
      misprints.put(misprint, element.name());
    }
    if (element.type() instanceof ValueType value) {
      others.addAll(value.words());
      others.addAll(value.attributes());
      kinds.put(
          element.name(),
          switch (value.kind()) {
            case STRING, TOKEN, OTHER -> Kind.TEXT;
            case URI -> Kind.URI;
            case INTEGER -> Kind.INTEGER;
            case BOOLEAN -> Kind.BOOLEAN;
            case HEX -> Kind.HEX;
          });
    } else {
      for (ElementDeclaration child : element.container().children()) {
        if (!child.name().equals(ElementDeclaration.FOREIGN.name())) {
          places.add(List.of(element.name(), child.name()));
          add(child);
        }
      }
    }
  }

  /** The elements' names, without the prose's misprints. */
  public Set<String> elements() {
    return Collections.unmodifiableSet(elements);
  }

  /** Whether it is the name of an element, attribute or type, or a value of an enumeration. */
  public boolean has(String word) {
    return elements.contains(spelt(word)) || others.contains(word);
  }

  /** Whether it is or resembles an element's name. A short name resembles too many others. */
  public boolean resemblesElement(String name) {
    String nearest = Spelling.nearest(spelt(name), elements);
    return nearest != null && (nearest.length() > 4 || nearest.equalsIgnoreCase(spelt(name)));
  }

  /** The schema's name for a misprint, or else the name itself. */
  public String spelt(String name) {
    return misprints.getOrDefault(name, name);
  }

  public boolean mayHold(String parent, String child) {
    return places.contains(List.of(spelt(parent), spelt(child)));
  }

  /** Null if no schema gives an element of this name a text. */
  public @Nullable Kind kindOf(String name) {
    return kinds.get(spelt(name));
  }
}
