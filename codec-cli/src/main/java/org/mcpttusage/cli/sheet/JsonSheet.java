package org.mcpttusage.cli.sheet;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.JsonLine;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.testkit.Sheet;

/** A JSON object on a line for each feature, and a last one with the verdict. */
public final class JsonSheet implements SheetPrinter {
  private final Terminal terminal;

  public JsonSheet(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void add(Line line) {
    Sheet.Row row = line.row();
    terminal.println(
        JsonLine.of(
            json -> {
              json.writeStringField("feature", row.feature());
              json.writeStringField("clause", row.clause());
              json.writeStringField("outcome", Wording.word(row.outcome()));
              json.writeNumberField("bodyCount", row.bodyCount());
              json.writeArrayFieldStart("deviations");
              for (Sheet.Deviation deviation : row.deviations()) {
                write(deviation, line.saved().get(deviation), json);
              }
              json.writeEndArray();
              json.writeStringField("repeat", line.repeat());
            }));
  }

  private static void write(Sheet.Deviation deviation, @Nullable String saved, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("outcome", Wording.word(deviation.outcome()));
    json.writeStringField("message", deviation.message());
    JsonLine.strings(json, "bodies", deviation.bodyNames());
    if (deviation.outcome() == Sheet.Outcome.FAIL) {
      JsonLine.strings(json, "excerpt", deviation.excerpt());
    }
    if (saved != null) {
      json.writeStringField("leastBodyFile", saved);
    }
    json.writeEndObject();
  }

  @Override
  public void finish(Sheet sheet) {
    terminal.println(
        JsonLine.of(
            json -> {
              json.writeBooleanField("passed", sheet.passed());
              json.writeObjectFieldStart("features");
              for (Sheet.Outcome outcome : Sheet.Outcome.values()) {
                json.writeNumberField(Wording.word(outcome), SheetPrinter.count(sheet, outcome));
              }
              json.writeEndObject();
              JsonLine.strings(json, "remarks", sheet.remarks());
            }));
  }
}
