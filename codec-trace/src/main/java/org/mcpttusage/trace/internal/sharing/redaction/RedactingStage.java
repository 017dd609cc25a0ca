package org.mcpttusage.trace.internal.sharing.redaction;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.ReadAheadQueue;
import org.mcpttusage.trace.internal.pipeline.TraceStage;
import org.mcpttusage.trace.internal.sharing.transcript.MessageCopy;
import org.mcpttusage.trace.internal.sharing.transcript.PacketCopy;
import org.mcpttusage.trace.internal.sharing.transcript.TextRoute;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript;

/**
 * Hands on a trace with each message and packet written anew and read again. The next stage never
 * sees the original, so no finding's message or excerpt can quote it.
 */
public final class RedactingStage implements TraceStage {
  private final Pseudonyms names;
  private final MessageRedactor messages;
  private final MessageCopy copies;
  private final ReadAheadQueue queue;
  private final TraceStage next;

  /** The next stage runs on the thread that the queue delivers to. */
  public RedactingStage(MessageRedactor messages, ReadAheadQueue queue, TraceStage next) {
    this.names = messages.names;
    this.messages = messages;
    this.copies = new MessageCopy(messages.parser);
    this.queue = queue;
    this.next = next;
  }

  @Override
  public void accept(FoundMessage input) {
    Transcript plain = copies.of(input);
    byte[] bytes =
        switch (plain.form()) {
          case NONE -> plain.bytes();
          case BODY -> XmlRedactor.redact(plain.bytes(), null, names, messages.parser);
          default -> messages.redact(plain, input.message());
        };
    InputLocation place = place(input.place());
    queue.post(
        bytes.length + plain.bytes().length,
        () -> {
          FoundMessage copy =
              copies.readAs(
                  input,
                  new Transcript(plain.form(), bytes),
                  place,
                  placement(input),
                  RedactingStage::bare);
          return () -> next.accept(copy);
        });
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
  public void accept(InputLocation original, DecodedMessage packet) {
    Transcript redacted = new PacketRedactor(names).redact(packet).stating(RedactingStage::bare);
    InputLocation place = place(original);
    queue.post(
        redacted.bytes().length,
        () -> () -> PacketCopy.read(redacted).forEach(copy -> next.accept(place, copy)));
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
    queue.execute(() -> next.timePasses(millis));
  }

  @Override
  public void missed(HoleCause cause, TraceEntry.@Nullable Route route) {
    TextRoute shown = TextRoute.of(route, names::host);
    queue.execute(() -> next.missed(cause, shown));
  }

  @Override
  public void heard(TraceEntry.@Nullable Route route, String addressee) {
    TextRoute shown = TextRoute.of(route, names::host);
    String user = names.uri(addressee, "user");
    queue.execute(() -> next.heard(shown, user));
  }

  @Override
  public void finish() {
    queue.execute(next::finish);
  }
}
