package org.mcpttusage.trace.internal.conversation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.internal.pipeline.Directions;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;

/**
 * A found message with what the conversation makes of it.
 *
 * @param exchange the usage message that it is, or belongs to
 */
record Entry(
    long number,
    FoundMessage input,
    Role role,
    @Nullable Exchange exchange,
    boolean isRetransmission,
    List<DecodedBody<UsageBody>> readings,
    List<Change> changes,
    List<RuleOff> rulesOff,
    Optional<Remainder> remainder)
    implements PlacedEntry {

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
    BodyCharset.Signature mark = message == null ? BodyCharset.signature(text) : null;
    String[] texts =
        (mark == null
                ? new String(text, UTF_8)
                : new String(
                    text, mark.markLength(), text.length - mark.markLength(), mark.charset()))
            .stripTrailing()
            .split("\r?\n", -1);
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < texts.length && text.length > 0; i++) {
      Position start =
          message == null
              ? new Position(i + 1, 1)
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
        : exchange.direction.map(
            way ->
                way == Direction.SERVER_TO_CLIENT
                    ? Direction.CLIENT_TO_SERVER
                    : Direction.SERVER_TO_CLIENT);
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
    if (exchange != null && exchange.client != null) {
      return Optional.of(exchange.client.user.name());
    } else if (isLoneLocation()) {
      return Optional.of(HeaderValue.addressee(requireNonNull(input.message()).header("From")))
          .filter(sender -> !sender.isEmpty());
    }
    return exchange != null && exchange.userName.isPresent()
        ? exchange.userName
        : Optional.ofNullable(input.message()).flatMap(ParsedMessage::mcpttId);
  }

  @Override
  public boolean isOf(String uri) {
    requireNonNull(uri, "uri");
    ParsedMessage message = input.message();
    return user().filter(id -> Uris.same(id, uri)).isPresent()
        || (exchange != null && exchange.client != null && Uris.same(exchange.client.identity, uri))
        || (message != null
            && Stream.of("From", "To")
                .anyMatch(name -> Uris.same(HeaderValue.addressee(message.header(name)), uri)));
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "TraceEntry",
        "source frame line role bodies",
        List.of(source(), frame(), line(), role, readings));
  }
}
