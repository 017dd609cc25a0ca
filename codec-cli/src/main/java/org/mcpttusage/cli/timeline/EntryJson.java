package org.mcpttusage.cli.timeline;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.trace.TraceEntry;

/** The fields that {@code list --format json} gives an entry. */
public final class EntryJson {
  private EntryJson() {}

  /** All but the findings. */
  public static void write(EntryText words, JsonGenerator json) throws IOException {
    TraceEntry entry = words.entry();
    Optional<TraceEntry.Route> route = entry.route();
    Optional<UsageMessage> message = entry.message();
    json.writeStringField("source", entry.source());
    json.writeObjectField("frame", entry.frame().isPresent() ? words.position() : null);
    json.writeObjectField("line", entry.frame().isPresent() ? null : words.position());
    json.writeStringField("time", entry.time().map(Instant::toString).orElse(null));
    json.writeStringField("timeOfDay", entry.timeOfDay().isPresent() ? words.clock() : null);
    json.writeStringField("transport", route.map(TraceEntry.Route::transport).orElse(null));
    json.writeStringField("sourceAddress", route.map(TraceEntry.Route::sourceAddress).orElse(null));
    json.writeObjectField("sourcePort", route.map(TraceEntry.Route::sourcePort).orElse(null));
    json.writeStringField(
        "destinationAddress", route.map(TraceEntry.Route::destinationAddress).orElse(null));
    json.writeObjectField(
        "destinationPort", route.map(TraceEntry.Route::destinationPort).orElse(null));
    json.writeStringField("callId", message.flatMap(UsageMessage::callId).orElse(null));
    String cseq = words.cseq();
    json.writeStringField("cseq", cseq.isEmpty() ? null : cseq);
    json.writeStringField(
        "method",
        message
            .flatMap(UsageMessage::method)
            .orElse(cseq.isEmpty() ? null : cseq.substring(cseq.indexOf(' ') + 1)));
    OptionalInt status = message.map(UsageMessage::status).orElse(OptionalInt.empty());
    if (status.isPresent()) {
      json.writeNumberField("status", status.getAsInt());
    }
    json.writeStringField("service", entry.service().map(Service::id).orElse(null));
    json.writeStringField("user", entry.user().orElse(null));
    json.writeStringField("direction", entry.direction().map(Wording::word).orElse(null));
    json.writeStringField("meaning", words.meaning());
    json.writeBooleanField("incomplete", words.isIncomplete());
    json.writeBooleanField("retransmission", entry.isRetransmission());
  }
}
