package org.mcpttusage.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import org.mcpttusage.core.SafeText;

/** Writes a result as a JSON object on one line. */
public final class JsonLine {
  /** Writes the fields of one object. */
  public interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private static final JsonFactory FACTORY = new JsonFactory();

  private JsonLine() {}

  public static String of(Fields fields) {
    StringWriter text = new StringWriter(256);
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new IllegalStateException("writing to a string failed", e);
    }
    return safe(text.toString());
  }

  public static void strings(JsonGenerator json, String field, List<String> strings)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }

  /** What a terminal would act on can stand only in a string, where its escape means the same. */
  private static String safe(String json) {
    if (json.codePoints().noneMatch(SafeText::isUnsafe)) {
      return json;
    }
    StringBuilder safe = new StringBuilder();
    json.codePoints()
        .forEach(
            c -> {
              for (char unit : Character.toChars(c)) {
                safe.append(
                    SafeText.isUnsafe(c)
                        ? String.format(Locale.ROOT, "\\u%04X", (int) unit)
                        : unit);
              }
            });
    return safe.toString();
  }
}
