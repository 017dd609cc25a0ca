package org.mcpttusage.sip.procedure;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Identifier;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Words;

/** How values are written into a snapshot's tree, for {@link SnapshotReader} to read. */
final class SnapshotWriter {
  private SnapshotWriter() {}

  /** Takes keys and values in turn, and leaves out a null. */
  static Map<String, Object> object(@Nullable Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      Object value = keysAndValues[i + 1];
      if (value != null) {
        object.put(
            String.valueOf(keysAndValues[i]),
            value instanceof Enum<?> constant
                ? Words.word(constant)
                : value instanceof Identifier id ? name(id) : value);
      }
    }
    return object;
  }

  static Map<String, Object> status(Status status, String key, @Nullable Object value) {
    return object(
        "kind",
        status.kind(),
        "id",
        status.id(),
        "session",
        status.session().orElse(null),
        key,
        value);
  }

  static Map<String, Object> status(Status status) {
    return status(status, "", null);
  }

  /** The id with its kind, as in "tmgi:000001". */
  static String name(Identifier id) {
    return (id instanceof Tmgi
            ? "tmgi:"
            : id instanceof MbsSessionId
                ? "mbs-session:"
                : id instanceof ServiceArea ? "mbms-area:" : "mbs-area:")
        + id;
  }
}
