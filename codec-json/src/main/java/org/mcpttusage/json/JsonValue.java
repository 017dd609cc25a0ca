package org.mcpttusage.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.StopReadingException;

/**
 * A JSON value that knows where it stands.
 *
 * @param type its JSON Schema type
 * @param offset where its key stands, or the value itself if it has none
 */
record JsonValue(
    String type, int offset, String text, List<JsonValue> items, Map<String, JsonValue> fields) {
  /** What is wrong with a JSON input, and where. */
  record Problem(int offset, String message) {}

  /** Every document in the text, up to the first syntax error, which is added to the problems. */
  static List<JsonValue> parseAll(String text, Limits bounds, List<Problem> problems) {

    List<JsonValue> documents = new ArrayList<>();
    try (JsonParser parser = factory().createParser(text)) {
      Reader reader = new Reader(parser, bounds);
      try {
        while (reader.next() != null) {
          documents.add(reader.read(offset(parser), 1));
        }
      } catch (JsonProcessingException e) {
        String said =
            e.getOriginalMessage()
                .replaceAll(
                    "(?s) \\((?:start marker at|not recognized as) .*|, from `[^`]*`|:? *\\(?[^:(]*`[^`]*`.*",
                    "");
        problems.add(
            new Problem(
                (int) requireNonNullElse(e.getLocation(), parser.currentLocation()).getCharOffset(),
                "not JSON: " + SafeText.shorten(said, 200)));
      } catch (StopReadingException stop) {
        problems.add(new Problem(offset(parser), "past a limit: " + stop.reason()));
      }
    } catch (IOException e) {
      throw new IllegalStateException("reading from a string failed", e);
    }
    return documents;
  }

  private static int offset(JsonParser parser) {
    return (int) parser.currentTokenLocation().getCharOffset();
  }

  private static JsonFactory factory() {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();
    try {
      int none = Integer.MAX_VALUE;
      return factory.setStreamReadConstraints(
          StreamReadConstraints.builder().maxNumberLength(none).maxStringLength(none).build());
    } catch (LinkageError hasNoLimitsOfItsOwn) {
      return factory;
    }
  }

  /** Keeps the limits itself, since Spring Boot 2.7 pins Jackson to 2.13, which has none. */
  private static final class Reader {
    private final JsonParser parser;
    private final Limits limits;
    private long tokens;

    Reader(JsonParser parser, Limits limits) {
      this.parser = parser;
      this.limits = limits;
    }

    @Nullable JsonToken next() throws IOException {
      JsonToken token = parser.nextToken();
      StopReadingException.check(Limit.JSON_TOKENS, limits, token == null ? 0 : ++tokens, 0);
      return token;
    }

    JsonValue read(int offset, int depth) throws IOException {
      JsonToken token = parser.currentToken();
      StopReadingException.check(Limit.DEPTH, limits, token.isStructStart() ? depth : 0, 0);
      if (token == JsonToken.START_OBJECT) {
        Map<String, JsonValue> fields = new LinkedHashMap<>(4);
        while (next() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          int at = offset(parser);
          next();
          fields.put(name, read(at, depth + 1));
        }
        return new JsonValue("object", offset, "", List.of(), fields);
      } else if (token == JsonToken.START_ARRAY) {
        List<JsonValue> items = new ArrayList<>();
        while (next() != JsonToken.END_ARRAY) {
          items.add(read(offset(parser), depth + 1));
        }
        return new JsonValue("array", offset, "", items, Map.of());
      }
      String text = parser.getText();
      StopReadingException.check(
          Limit.DIGITS, limits, token.isNumeric() ? text.length() - 1 : 0, 0);
      String type =
          token == JsonToken.VALUE_STRING
              ? "string"
              : token == JsonToken.VALUE_NUMBER_INT
                  ? "integer"
                  : token.isBoolean() ? "boolean" : token.isNumeric() ? "number" : "null";
      return new JsonValue(type, offset, text, List.of(), Map.of());
    }
  }

  String describe() {
    return switch (type) {
      case "object", "array" -> "an " + type;
      case "string" -> "the string " + SafeText.quote(text);
      default -> SafeText.shorten(text);
    };
  }
}
