package org.mcpttusage.trace.internal.sharing.redaction;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.TraceStage;
import org.mcpttusage.trace.internal.sharing.transcript.MessageCopy;
import org.mcpttusage.trace.internal.sharing.transcript.PacketCopy;
import org.mcpttusage.trace.internal.sharing.transcript.TextRoute;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript;

/**
 * Hands on a trace with each message and packet written anew and read again. The next stage never
 * sees the original, so no finding's message or excerpt can quote it.
 */
public record RedactingStage(Pseudonyms names, MessageParser parser, TraceStage next)
    implements TraceStage {
  @Override
  public void accept(FoundMessage input) {
    MessageCopy copies = new MessageCopy(parser);
    Transcript plain = copies.of(input);
    byte[] bytes =
        switch (plain.form()) {
          case NONE -> plain.bytes();
          case BODY -> XmlRedactor.redact(plain.bytes(), null, names, parser);
          default -> MessageRedactor.redact(plain, names, parser);
        };
    Transcript redacted =
        copies
            .fit(input, List.of(new Transcript(plain.form(), bytes)))
            .stating(RedactingStage::bare);
    next.accept(copies.read(redacted, place(input.place()), placement(input)));
  }

  private static UnaryOperator<Position> placement(FoundMessage input) {
    ParsedMessage message = input.message();
    return message == null
        ? input.bodies().get(0).placement()
        : at ->
            message.placement().apply(new Position(message.line() + at.line() - 1, at.column()));
  }

  /** A finding that the new bytes do not show keeps its code and place, and loses its words. */
  private static Finding bare(Finding finding) {
    Code code = finding.code();
    String message = "the text is left out, and with it the details. " + code.description();
    return DefaultFinding.moved(
        DefaultFinding.unplaced(code, message), finding.line(), finding.column());
  }

  @Override
  public void accept(InputLocation place, DecodedMessage packet) {
    Transcript redacted = new PacketRedactor(names).redact(packet).stating(RedactingStage::bare);
    PacketCopy.read(redacted).forEach(copy -> next.accept(place(place), copy));
  }

  private InputLocation place(InputLocation place) {
    return new InputLocation(
        names.file(place.source()),
        place.frame(),
        place.line(),
        place.timestamp(),
        TextRoute.of(place.route(), names::host),
        true);
  }

  @Override
  public void timePasses(long millis) {
    next.timePasses(millis);
  }

  @Override
  public void missed(HoleCause cause, TraceEntry.@Nullable Route route) {
    next.missed(cause, TextRoute.of(route, names::host));
  }

  @Override
  public void heard(TraceEntry.@Nullable Route route, String addressee) {
    next.heard(TextRoute.of(route, names::host), names.uri(addressee, "user"));
  }

  @Override
  public void finish() {
    next.finish();
  }
}
