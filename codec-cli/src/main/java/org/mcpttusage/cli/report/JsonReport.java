package org.mcpttusage.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.mcpttusage.cli.output.JsonLine;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.trace.TraceEntry;

/** One object a line, one for each body or packet. */
public final class JsonReport implements Report {
  private final Terminal terminal;

  public JsonReport(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void add(Verdict verdict) {
    terminal.println(
        JsonLine.of(
            json -> {
              TraceEntry found = verdict.found();
              json.writeStringField("source", found.source());
              if (found.frame().isPresent()) {
                json.writeNumberField("frame", found.frame().getAsLong());
              }
              if (found.message().isPresent() || found.callId().isPresent()) {
                json.writeStringField("callId", found.callId().orElse(null));
              }
              json.writeStringField("type", verdict.subject().type());
              json.writeStringField(
                  "service", verdict.subject().service().map(Service::id).orElse(null));
              json.writeStringField(
                  "dialect", verdict.subject().dialect().map(Wording::word).orElse(null));
              json.writeBooleanField("valid", verdict.errors() == 0);
              json.writeBooleanField("readable", verdict.subject().readable());
              json.writeObjectField("schemaValid", verdict.subject().schemaValid());
              findings(json, verdict.findings());
            }));
  }

  public static void findings(JsonGenerator json, List<Finding> findings) throws IOException {
    json.writeArrayFieldStart("findings");
    for (Finding finding : findings) {
      json.writeStartObject();
      json.writeStringField("code", finding.code().id());
      json.writeStringField("severity", Wording.word(finding.severity()));
      json.writeNumberField("line", finding.line());
      json.writeNumberField("column", finding.column());
      json.writeStringField("path", finding.path());
      json.writeStringField("message", finding.message());
      json.writeStringField("clause", finding.clause());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
