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
  static String text(TraceDifference difference, boolean withPlace) {
    TraceDifference.Item item = item(difference);
    if (isWhole(difference)) {
      return item
          + ": "
          + Wording.word(difference.kind())
          + " "
          + difference.path()
          + ": "
          + summary(item)
          + item.user().map(user -> " (user " + SafeText.shorten(user) + ")").orElse("");
    }
    String places = item + " and " + difference.second().orElseThrow() + ": ";
    return difference.toString().substring(withPlace ? 0 : places.length());
  }

  static String json(TraceDifference difference) {
    TraceDifference.Item item = item(difference);
    UnaryOperator<String> value = text -> isWhole(difference) ? summary(item) : text;
    return JsonLine.of(
        json -> {
          json.writeNumberField(item.body().isPresent() ? "body" : "packet", item.number());
          json.writeStringField("kind", Wording.word(difference.kind()));
          json.writeStringField("path", difference.path());
          json.writeStringField("before", difference.before().map(value).orElse(null));
          json.writeStringField("after", difference.after().map(value).orElse(null));
          place(json, "first", difference.first().orElse(null));
          place(json, "second", difference.second().orElse(null));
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

  private static TraceDifference.Item item(TraceDifference difference) {
    return difference.first().or(difference::second).orElseThrow();
  }

  private static boolean isWhole(TraceDifference difference) {
    return difference.first().isEmpty() || difference.second().isEmpty();
  }

  private static String summary(TraceDifference.Item item) {
    return item.body()
        .map(OneLineSummary::of)
        .orElseGet(() -> OneLineSummary.of(item.packet().orElseThrow()));
  }
}
