package org.mcpttusage.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.JsonLine;
import org.mcpttusage.cli.output.OneLineSummary;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.trace.TraceDifference;

/** Spells a difference between two inputs as a line of text or JSON. */
final class DiffOutput {
  private DiffOutput() {}

  /** Where each side has only one body or packet, a line needs no place. */
  static String text(TraceDifference found, boolean withPlace) {
    TraceDifference.Item item = item(found);
    if (isWhole(found)) {
      return item
          + ": "
          + Wording.word(found.difference().kind())
          + " "
          + found.difference().path()
          + ": "
          + summary(found)
          + item.user().map(user -> " (user " + SafeText.shorten(user) + ")").orElse("");
    }
    return String.valueOf(withPlace ? found : found.difference());
  }

  static String json(TraceDifference found) {
    TraceDifference.Item item = item(found);
    UnaryOperator<String> value = text -> isWhole(found) ? summary(found) : text;
    return JsonLine.of(
        json -> {
          json.writeNumberField(item.isPacket() ? "packet" : "body", item.number());
          json.writeStringField("kind", Wording.word(found.difference().kind()));
          json.writeStringField("path", found.difference().path());
          json.writeStringField("before", found.difference().before().map(value).orElse(null));
          json.writeStringField("after", found.difference().after().map(value).orElse(null));
          place(json, "first", found.first().orElse(null));
          place(json, "second", found.second().orElse(null));
        });
  }

  private static void place(JsonGenerator json, String name, TraceDifference.@Nullable Item item)
      throws IOException {
    if (item == null) {
      json.writeNullField(name);
      return;
    }
    json.writeObjectFieldStart(name);
    json.writeStringField("source", item.source());
    json.writeObjectField(
        "frame", item.frame().isPresent() ? Long.valueOf(item.frame().getAsLong()) : null);
    json.writeObjectField("line", item.line() > 0 ? Integer.valueOf(item.line()) : null);
    json.writeNumberField("number", item.number());
    json.writeStringField("user", item.user().orElse(null));
    json.writeEndObject();
  }

  private static TraceDifference.Item item(TraceDifference found) {
    return found.first().or(found::second).orElseThrow();
  }

  private static boolean isWhole(TraceDifference found) {
    return found.first().isEmpty() || found.second().isEmpty();
  }

  private static String summary(TraceDifference found) {
    return item(found)
        .body()
        .map(OneLineSummary::of)
        .or(() -> item(found).packet().map(OneLineSummary::of))
        .or(found.difference()::before)
        .or(found.difference()::after)
        .orElseThrow();
  }
}
