package org.mcpttusage.trace.internal.conversation.entry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.internal.conversation.exchange.Exchange;
import org.mcpttusage.trace.internal.conversation.exchange.Hop;
import org.mcpttusage.trace.internal.pipeline.Directions;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;

/**
 * A found message with what the conversation makes of it.
 *
 * @param exchange the usage message that it is, or belongs to
 * @param hop the one that a request or response is on; null for a response that has no hop's branch
 * @param blame that of a late finding
 */
public record Entry(
    long number,
    FoundMessage input,
    Role role,
    @Nullable Exchange exchange,
    @Nullable Hop hop,
    @Nullable Blame blame,
    boolean isRetransmission,
    List<DecodedBody<UsageBody>> readings,
    List<Change> changes,
    List<RuleOff> rulesOff,
    Optional<Remainder> remainder)
    implements PlacedEntry {

  Entry withReadings(List<DecodedBody<UsageBody>> others) {
    return new Entry(
        number,
        input,
        role,
        exchange,
        hop,
        blame,
        isRetransmission,
        others,
        changes,
        rulesOff,
        remainder);
  }

  @Override
  public OptionalLong concerns() {
    return exchange == null || role == Role.REQUEST
        ? OptionalLong.empty()
        : OptionalLong.of(exchange.event.entryNumber);
  }

  @Override
  public Optional<String> callId() {
    return exchange != null && !exchange.callId.isEmpty()
        ? Optional.of(exchange.callId)
        : Optional.ofNullable(input.message()).flatMap(ParsedMessage::callId);
  }

  @Override
  public List<Line> lines() {
    ParsedMessage message = input.message();
    byte[] text =
        message != null ? message.text() : input.raw().isEmpty() ? new byte[0] : input.raw().get(0);
    String[] texts =
        (message != null ? new String(text, UTF_8) : BodyCharset.Signature.ofSaved(text).text(text))
            .stripTrailing()
            .split("\r?\n", -1);
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < texts.length && text.length > 0; i++) {
      Position start =
          message == null
              ? input.bodies().get(0).placement().apply(new Position(i + 1, 1))
              : message.placement().apply(new Position(message.line() + i, 1));
      lines.add(new TextLine(texts[i], start.line(), start.column()));
    }
    return lines;
  }

  @Override
  public InputLocation place() {
    return input.place();
  }

  @Override
  public Optional<UsageMessage> message() {
    return Optional.ofNullable(input.message()).map(message -> message.withReadings(readings));
  }

  @Override
  public List<Decoded<UsageBody>> bodies() {
    return List.copyOf(readings);
  }

  @Override
  public Optional<byte[]> bodyBytes(int index) {
    return index < input.raw().size()
        ? Optional.of(input.raw().get(index).clone())
        : Optional.empty();
  }

  @Override
  public Optional<Direction> direction() {
    if (exchange == null) {
      return isLoneLocation() ? Optional.of(Direction.CLIENT_TO_SERVER) : Directions.of(readings);
    }
    return role != Role.RESPONSE
        ? exchange.direction
        : exchange.direction.map(Directions::opposite);
  }

  private boolean isLoneLocation() {
    return readings.isEmpty() && input.message() != null && input.message().location().isPresent();
  }

  @Override
  public Optional<Service> service() {
    return exchange != null
        ? Optional.of(exchange.service)
        : readings.stream().flatMap(body -> body.service().stream()).findFirst();
  }

  @Override
  public Optional<String> user() {
    // The first spelling of an MCPTT ID stands for all that are equivalent.
    if (exchange != null) {
      return exchange.userName();
    } else if (remainder.orElse(null) instanceof TraceRemainder rest && rest.user() != null) {
      return Optional.of(rest.user().name());
    } else if (isLoneLocation()) {
      return Optional.of(requireNonNull(input.message()).fromUri()).filter(uri -> !uri.isEmpty());
    }
    return Optional.ofNullable(input.message()).flatMap(ParsedMessage::mcpttId);
  }

  @Override
  public boolean isOf(String uri) {
    requireNonNull(uri, "uri");
    ParsedMessage message = input.message();
    return user().filter(id -> Uris.same(id, uri)).isPresent()
        || (exchange != null && exchange.isOf(uri))
        || (message != null
            && (Uris.same(message.fromUri(), uri) || Uris.same(message.toUri(), uri)));
  }

  @Override
  public Party partyOf(Finding finding) {
    return blameFor(finding).party();
  }

  @Override
  public Optional<String> proxyOf(Finding finding) {
    return Optional.of(blameFor(finding).proxy()).filter(address -> !address.isEmpty());
  }

  private Blame blameFor(Finding finding) {
    Party end = PlacedEntry.super.partyOf(finding);
    if (blame != null || !isRequest() || hop == null || end == Party.NOBODY) {
      return requireNonNullElse(blame, Blame.on(end));
    }
    // The rules on the conversation are about the two ends, whichever hop shows the fault.
    String proxy = finding.code().stage() == Code.Stage.FLOW ? null : hop.proxyThatMade(finding);
    boolean mayBeOfAProxy =
        hop.upstream == null && hop.depth() > 1 && finding.code().stage() == Code.Stage.MESSAGE;
    return proxy != null ? Blame.onProxy(proxy) : new Blame(end, mayBeOfAProxy ? hop.proxy() : "");
  }

  private boolean isRequest() {
    return role == Role.REQUEST || role == Role.COPY;
  }

  @Override
  public boolean isRepeat(Finding finding) {
    requireNonNull(finding, "finding");
    return (isRetransmission && role != Role.REQUEST)
        || (role == Role.COPY
            && exchange != null
            && hop != null
            && (exchange.hadBefore(hop, finding)
                || (!hop.place.equals(place())
                    && hop.payload != null
                    && hop.payload.has(finding))));
  }

  @Override
  public Optional<String> earlierHop() {
    return isRequest() && hop != null && hop.upstream != null
        ? Optional.of(hop.upstream.place.seenFrom(place()))
        : Optional.empty();
  }

  /**
   * Whether it is the final response of the request's receiver, as far as the trace has shown that.
   */
  public boolean isAnswer() {
    Hop answer = exchange == null ? null : exchange.answer();
    return role == Role.RESPONSE
        && answer != null
        && requireNonNull(answer.response).place().equals(place());
  }

  /**
   * Whether it is a captured response with a request's Call-ID and CSeq, but none of its Via
   * branches.
   */
  public boolean isStray() {
    return role == Role.RESPONSE
        && hop == null
        && route().isPresent()
        && requireNonNull(exchange).first().depth() > 0;
  }

  /**
   * The supplier tells, once the trace is read, whether the request's success may be a proxy's own.
   * It keeps no message in memory.
   */
  public BooleanSupplier mayBeAnsweredByProxy() {
    Exchange own = exchange;
    return () -> own != null && own.mayBeAnsweredByProxy;
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "TraceEntry",
        "source frame line role bodies",
        List.of(source(), frame(), line(), role, readings));
  }
}
