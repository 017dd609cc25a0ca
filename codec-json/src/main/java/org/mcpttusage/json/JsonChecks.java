package org.mcpttusage.json;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.util.Spelling;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.core.internal.util.XsdLexical;

/** Checks the keys and types of JSON values, and gathers the problems. */
final class JsonChecks {
  private static final List<String> TYPES = List.of("mbms", "mbs", PacketJson.TYPE);

  private final List<JsonValue.Problem> problems;

  JsonChecks(List<JsonValue.Problem> problems) {
    this.problems = problems;
  }

  int count() {
    return problems.size();
  }

  /** The document's type; null if that or its format version is not one that is read. */
  @Nullable String typeOf(JsonValue document) {
    if (!is(document, "the document", "object")) {
      return null;
    }
    JsonValue version = document.fields().get(JsonFormat.VERSION_KEY);
    if (version == null || !version.describe().equals(Integer.toString(JsonFormat.VERSION))) {
      problem(
          requireNonNullElse(version, document),
          "expected \"formatVersion\": "
              + JsonFormat.VERSION
              + ", the only one that this release reads, found "
              + described(version));
      return null;
    }
    return word(document, JsonFormat.TYPE_KEY, TYPES);
  }

  <E extends Enum<E>> @Nullable E constant(JsonValue object, String key, E[] constants) {
    List<String> words = Stream.of(constants).map(Words::word).toList();
    String word = word(object, key, words);
    return word == null ? null : constants[words.indexOf(word)];
  }

  /** The document's service, which is MCPTT unless it says; null if it names none that is known. */
  @Nullable Service serviceOf(JsonValue document) {
    return document.fields().containsKey(JsonFormat.SERVICE_KEY)
        ? constant(document, JsonFormat.SERVICE_KEY, Service.values())
        : Service.MCPTT;
  }

  private @Nullable String word(JsonValue object, String key, List<String> words) {
    JsonValue value = object.fields().get(key);
    if (value == null || !words.contains(value.text())) {
      problem(
          requireNonNullElse(value, object),
          "expected \"" + key + "\": " + Spelling.oneOf(words) + ", found " + described(value));
      return null;
    }
    return value.text();
  }

  private static String described(@Nullable JsonValue value) {
    return value == null ? "none" : value.describe();
  }

  void hasAll(JsonValue object, String... keys) {
    Stream.of(keys)
        .filter(key -> !object.fields().containsKey(key))
        .forEach(key -> problem(object, "expected the key \"" + key + "\", found none"));
  }

  /** A member of the given type, or an empty stand-in. */
  JsonValue member(JsonValue object, String key, String type) {
    JsonValue value = object.fields().get(key);
    return value != null && is(value, key, type)
        ? value
        : new JsonValue(type, 0, "", List.of(), Map.of());
  }

  /** Null if the value is absent or has a problem. */
  @Nullable Long number(@Nullable JsonValue value, String what, long most) {
    if (value == null || !is(value, what, "integer")) {
      return null;
    } else if (value.text().startsWith("-")
        || XsdLexical.compare(value.text(), Long.toString(most)) > 0) {
      problem(value, "expected " + what + " from 0 to " + most + ", found " + value.describe());
      return null;
    }
    return Long.valueOf(value.text());
  }

  void attempt(JsonValue value, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException e) {
      problem(value, String.valueOf(e.getMessage()));
    }
  }

  boolean knowsAll(JsonValue object, List<String> keys) {
    object
        .fields()
        .forEach(
            (key, value) -> {
              if (!keys.contains(key)) {
                String meant =
                    keys.contains(BodyTerms.twin(key))
                        ? BodyTerms.twin(key)
                        : Spelling.nearest(key, keys);
                problem(
                    value,
                    "unknown key "
                        + SafeText.quote(key)
                        + (meant != null
                            ? "; did you mean \"" + meant + "\"?"
                            : keys.isEmpty()
                                ? "; expected {}"
                                : "; expected one of " + String.join(", ", keys)));
              }
            });
    return keys.containsAll(object.fields().keySet());
  }

  boolean is(JsonValue value, String what, String... types) {
    boolean fits = List.of(types).contains(value.type());
    if (!fits) {
      problem(
          value,
          "expected "
              + ("aeio".indexOf(types[0].charAt(0)) < 0 ? "a " : "an ")
              + String.join(" or ", types)
              + " as "
              + what
              + ", found "
              + value.describe());
    }
    return fits;
  }

  void problem(JsonValue at, String message) {
    problems.add(new JsonValue.Problem(at.offset(), message));
  }
}
