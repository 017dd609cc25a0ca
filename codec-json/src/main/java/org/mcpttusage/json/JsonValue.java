package org.mcpttusage.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;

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
    StreamReadConstraints limits =
        StreamReadConstraints.builder()
            .maxNestingDepth(bounds.get(Limit.DEPTH))
            .maxTokenCount(bounds.get(Limit.JSON_TOKENS))
            .maxNumberLength(bounds.get(Limit.DIGITS) + 1)
            .build();
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(limits)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();
    List<JsonValue> documents = new ArrayList<>();
    try (JsonParser parser = factory.createParser(text)) {
      try {
        while (parser.nextToken() != null) {
          documents.add(read(parser, offset(parser)));
        }
      } catch (JsonProcessingException e) {
        String said =
            e.getOriginalMessage()
                .replaceAll(
                    "(?s) \\(start marker at .*|, from `[^`]*`|:? *\\(?[^:(]*`[^`]*`.*", "");
        problems.add(
            new Problem(
                (int) requireNonNullElse(e.getLocation(), parser.currentLocation()).getCharOffset(),
                (e instanceof StreamConstraintsException ? "past a limit: " : "not JSON: ")
                    + SafeText.shorten(said, 200)));
      }
    } catch (IOException e) {
      throw new IllegalStateException("reading from a string failed", e);
    }
    return documents;
  }

  private static int offset(JsonParser parser) {
    return (int) parser.currentTokenLocation().getCharOffset();
  }

  private static JsonValue read(JsonParser parser, int offset) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, JsonValue> fields = new LinkedHashMap<>(4);
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        int at = offset(parser);
        parser.nextToken();
        fields.put(name, read(parser, at));
      }
      return new JsonValue("object", offset, "", List.of(), fields);
    } else if (token == JsonToken.START_ARRAY) {
      List<JsonValue> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser, offset(parser)));
      }
      return new JsonValue("array", offset, "", items, Map.of());
    }
    String type =
        token == JsonToken.VALUE_STRING
            ? "string"
            : token == JsonToken.VALUE_NUMBER_INT
                ? "integer"
                : token.isBoolean() ? "boolean" : token.isNumeric() ? "number" : "null";
    return new JsonValue(type, offset, parser.getText(), List.of(), Map.of());
  }

  String describe() {
    return switch (type) {
      case "object", "array" -> "an " + type;
      case "string" -> "the string " + SafeText.quote(text);
      default -> SafeText.shorten(text);
    };
  }
}
