package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.core.internal.util.Words;

/**
 * The whole state of a {@link UsageClient} or a {@link ServedUser}, which every later release can
 * restore. Immutable. {@code SnapshotJson} in codec-json gives its JSON form.
 */
public final class Snapshot {
  /** Raise it only with a migration from every earlier version. */
  private static final int VERSION = 1;

  private static final int MOST_DEPTH = 8;

  enum Role {
    CLIENT,
    SERVER
  }

  private final Map<String, Object> tree;

  private Snapshot(Map<String, Object> tree) {
    this.tree = tree;
  }

  static Map<String, Object> start(
      Role role, Service service, String publicIdentity, String mcpttId) {
    return SnapshotWriter.object(
        "formatVersion",
        VERSION,
        "role",
        role,
        "service",
        service == Service.MCPTT ? null : service,
        "publicIdentity",
        publicIdentity,
        "mcpttId",
        mcpttId);
  }

  /**
   * Takes back what {@link #toMap} gave. Its content is checked when it is restored.
   *
   * @throws IllegalArgumentException if it is no snapshot, or one of a later release
   */
  public static Snapshot fromMap(Map<String, ?> tree) {
    SnapshotReader root = new SnapshotReader(requireNonNull(tree, "tree"), "", 0);
    long version = root.number("formatVersion", Integer.MAX_VALUE);
    if (version != VERSION) {
      throw root.wrong("formatVersion", "is " + version + ", and this release reads " + VERSION);
    }
    root.constant("role", Role.class);
    return new Snapshot(copy(tree, 0));
  }

  /** The state as unmodifiable maps, lists, strings, booleans and longs, for any serialiser. */
  public Map<String, Object> toMap() {
    return tree;
  }

  /** For reading, which ends with {@link SnapshotReader#finish}. */
  SnapshotReader open(Role expected, Limits limits) {
    // A client's reports outnumber each kind of its entries.
    SnapshotReader root =
        new SnapshotReader(
            tree,
            "",
            (int)
                Math.min(
                    Integer.MAX_VALUE,
                    (expected == Role.CLIENT ? 8L : 1L) * limits.get(Limit.USER_ENTRIES)
                        + (expected == Role.CLIENT ? ClientReporter.MOST_ENDED : 0)));
    root.number("formatVersion", VERSION);
    if (root.constant("role", Role.class) != expected) {
      throw root.wrong("role", "must be " + Words.word(expected));
    }
    return root;
  }

  private static Map<String, Object> copy(Map<?, ?> map, int depth) {
    Map<String, Object> copy = new LinkedHashMap<>();
    map.forEach((key, value) -> copy.put(String.valueOf(key), copyValue(value, depth + 1)));
    return Collections.unmodifiableMap(copy);
  }

  private static Object copyValue(@Nullable Object value, int depth) {
    if (value instanceof Map<?, ?> map && depth < MOST_DEPTH) {
      return copy(map, depth);
    } else if (value instanceof List<?> list && depth < MOST_DEPTH) {
      return List.copyOf(Lists.map(list, item -> copyValue(item, depth + 1)));
    } else if (value instanceof Number number
        && number.doubleValue() == (double) number.longValue()) {
      return number.longValue();
    } else if (value instanceof String || value instanceof Boolean) {
      return value;
    }
    throw new IllegalArgumentException(
        "a snapshot cannot hold "
            + SafeText.shorten(depth < MOST_DEPTH ? String.valueOf(value) : "such deep nesting"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Snapshot that && tree.equals(that.tree);
  }

  @Override
  public int hashCode() {
    return tree.hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "Snapshot",
        "role mcpttId",
        List.of(String.valueOf(tree.get("role")), String.valueOf(tree.get("mcpttId"))));
  }
}
