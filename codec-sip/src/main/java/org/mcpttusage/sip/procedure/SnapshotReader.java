package org.mcpttusage.sip.procedure;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Identifier;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.text.SipSyntax;

/** One object of a snapshot's tree, read strictly. */
final class SnapshotReader {
  private final Map<?, ?> fields;
  private final String path;
  private final int mostItems;
  private final Set<String> asked = new HashSet<>();
  private final List<SnapshotReader> children = new ArrayList<>();

  SnapshotReader(Map<?, ?> fields, String path, int mostItems) {
    this.fields = fields;
    this.path = path;
    this.mostItems = mostItems;
  }

  Status status() {
    Status status =
        new Status(
            constant("kind", Status.Kind.class), id("id"), optionalText("session").orElse(null));
    boolean fits =
        status.kind() == Status.Kind.JOINED
            ? status.id() instanceof MbsSessionId
            : status.session().isPresent() == (status.kind() == Status.Kind.LISTENING);
    if (!fits) {
      throw wrong("kind", "does not fit the id and session");
    }
    return status;
  }

  Service service() {
    return has("service") ? constant("service", Service.class) : Service.MCPTT;
  }

  boolean has(String key) {
    return fields.containsKey(key);
  }

  /** Passes over a key that an earlier release wrote, and says whether it is there. */
  boolean skip(String key) {
    asked.add(key);
    return has(key);
  }

  String text(String key) {
    return as(String.class, value(key), key, "a string");
  }

  Optional<String> optionalText(String key) {
    return has(key) ? Optional.of(text(key)) : Optional.empty();
  }

  String uri(String key) {
    return SipSyntax.uri(text(key), "the snapshot's " + path + key);
  }

  boolean flag(String key) {
    return as(Boolean.class, value(key), key, "true or false");
  }

  long number(String key, long most) {
    Number number = as(Number.class, value(key), key, "a number");
    if (number.doubleValue() != (double) number.longValue()
        || number.longValue() < 0
        || number.longValue() > most) {
      throw wrong(key, "must be a whole number from 0 to " + most);
    }
    return number.longValue();
  }

  <E extends Enum<E>> E constant(String key, Class<E> type) {
    String word = text(key);
    return EnumSet.allOf(type).stream()
        .filter(constant -> Words.word(constant).equals(word))
        .findFirst()
        .orElseThrow(() -> wrong(key, "has the unknown value " + SafeText.quote(word)));
  }

  DeliveryId id(String key) {
    return as(DeliveryId.class, identifier(text(key), key), key, "a bearer or session");
  }

  List<String> texts(String key) {
    return Lists.map(items(key), item -> as(String.class, item, key, "strings"));
  }

  List<DeliveryId> ids(String key) {
    return Lists.map(
        texts(key),
        name -> as(DeliveryId.class, identifier(name, key), key, "bearers or sessions"));
  }

  List<Identifier> areas(String key) {
    return Lists.map(texts(key), name -> asArea(identifier(name, key), key));
  }

  List<SnapshotReader> objects(String key) {
    List<SnapshotReader> objects = new ArrayList<>();
    for (Object item : items(key)) {
      objects.add(
          new SnapshotReader(
              as(Map.class, item, key, "objects"),
              path + key + "[" + objects.size() + "].",
              mostItems));
    }
    children.addAll(objects);
    return objects;
  }

  /** Refuses a key that was never read, since its value would be lost. */
  void finish() {
    for (Object key : fields.keySet()) {
      if (!asked.contains(key)) {
        throw wrong(SafeText.shorten(String.valueOf(key)), "is unknown");
      }
    }
    children.forEach(SnapshotReader::finish);
  }

  IllegalArgumentException wrong(String key, String why) {
    return new IllegalArgumentException("the snapshot's " + path + key + " " + why);
  }

  private Object value(String key) {
    asked.add(key);
    Object value = fields.get(key);
    if (value == null) {
      throw wrong(key, "is missing");
    }
    return value;
  }

  private List<?> items(String key) {
    List<?> items = as(List.class, value(key), key, "an array");
    if (items.size() > mostItems) {
      throw wrong(key, "has more entries than the limit user-entries allows");
    }
    return items;
  }

  private <T> T as(Class<T> type, Object value, String key, String expected) {
    if (!type.isInstance(value)) {
      throw wrong(key, "must hold " + expected);
    }
    return type.cast(value);
  }

  private Identifier asArea(Identifier id, String key) {
    if (id instanceof DeliveryId) {
      throw wrong(key, "must hold service areas");
    }
    return id;
  }

  private Identifier identifier(String name, String key) {
    String hex = name.substring(name.indexOf(':') + 1);
    try {
      return switch (name.substring(0, name.length() - hex.length())) {
        case "tmgi:" -> Tmgi.parse(hex);
        case "mbs-session:" -> MbsSessionId.parse(hex);
        case "mbms-area:" -> ServiceArea.parse(hex);
        case "mbs-area:" -> MbsServiceArea.parse(hex);
        default -> throw new IllegalArgumentException("its kind is unknown");
      };
    } catch (IllegalArgumentException e) {
      throw wrong(key, "has the bad id " + SafeText.quote(name) + ": " + e.getMessage());
    }
  }
}
