package org.mcpttusage.json;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.procedure.Snapshot;

/** Writes and reads the JSON form of a procedure's {@link Snapshot}. */
public final class SnapshotJson {
  private SnapshotJson() {}

  /** One indented document. */
  public static String write(Snapshot snapshot) {
    return JsonOutput.indented(snapshot.toMap());
  }

  /**
   * Reads what this release or an earlier one wrote.
   *
   * @throws IllegalArgumentException with the cause, if the text is not one snapshot
   */
  public static Snapshot read(String json) {
    return read(json, Limits.standard());
  }

  /** The same within other limits, for a user with more entries than the standard ones allow. */
  public static Snapshot read(String json, Limits limits) {
    List<JsonValue.Problem> problems = new ArrayList<>();
    List<JsonValue> documents =
        JsonValue.parseAll(json.startsWith("\uFEFF") ? json.substring(1) : json, limits, problems);
    if (!problems.isEmpty()) {
      throw new IllegalArgumentException(
          "the snapshot is "
              + problems.get(0).message()
              + ", at character "
              + problems.get(0).offset());
    } else if (documents.size() != 1 || !documents.get(0).type().equals("object")) {
      throw new IllegalArgumentException(
          "expected one JSON object as the snapshot, found "
              + (documents.size() == 1
                  ? documents.get(0).describe()
                  : documents.size() + " values"));
    }
    return Snapshot.fromMap(object(documents.get(0)));
  }

  private static Map<String, Object> object(JsonValue value) {
    Map<String, Object> object = new LinkedHashMap<>();
    value.fields().forEach((key, field) -> object.put(key, plain(field)));
    return object;
  }

  private static Object plain(JsonValue value) {
    return switch (value.type()) {
      case "object" -> object(value);
      case "array" -> Lists.map(value.items(), SnapshotJson::plain);
      case "string" -> value.text();
      case "boolean" -> Boolean.valueOf(value.text());
      case "integer" -> new BigInteger(value.text());
      default ->
          throw new IllegalArgumentException(
              "a snapshot cannot hold " + value.describe() + ", at character " + value.offset());
    };
  }
}
