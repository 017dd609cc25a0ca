package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.compare.MessageMeaning;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.message.Seal;
import org.mcpttusage.sip.internal.message.SingleMessageReader;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.RepeatCache;
import org.mcpttusage.sip.internal.write.MessageEditor;
import org.mcpttusage.subchannel.SubchannelMapping;

/**
 * Converts a whole SIP message between MBMS and MBS (clause L.3.4). Only the usage body, its media
 * type and the length change, so the parties, the SDP and the keys stay. Immutable and thread-safe.
 */
public final class MessageMapping {
  private record PartLoss(String path, String value, String message) implements Mapped.Loss {
    @Override
    public String toString() {
      return message + " (" + SafeText.escape(path) + ")";
    }
  }

  /** A body as it was read. The users of a broadcast share one model. */
  private record Source(DecodedBody<UsageBody> reading, Set<Code> own) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Source that
          && reading.tree() == that.reading.tree()
          && own.equals(that.own);
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(reading.tree());
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Written(Mapped<? extends UsageBody> mapped, byte[] xml) {}

  private final MessageParser parser;
  private final RepeatCache<Source, Written> written =
      new RepeatCache<>(this::write, (source, result) -> 2 * result.xml.length);
  private final MbsMapping mapping;
  private final BodyCodec<UsageBody> codec;

  private MessageMapping(MbsMapping mapping, BodyCodec<UsageBody> codec) {
    this.mapping = requireNonNull(mapping, "mapping");
    this.codec = codec;
    this.parser = new MessageParser(codec);
  }

  /** A fault that the original has is its sender's, and does not stop the conversion. */
  private Written write(Source source) {
    Mapped<? extends UsageBody> mapped = mapping.toOtherType(source.reading);
    return new Written(
        mapped, codec.withCompact(true).withAllowed(source.own).encode(mapped.value()));
  }

  /** Converts each message's bodies with this mapping. */
  public static MessageMapping of(MbsMapping mapping) {
    return new MessageMapping(mapping, AllFormats.EVERY_SERVICE);
  }

  /** A copy that writes and checks within other limits. */
  public MessageMapping withLimits(Limits limits) {
    return new MessageMapping(mapping, codec.withLimits(limits));
  }

  /** The mapping for the call's packets, which gives them the ids that the bodies get. */
  public SubchannelMapping packets() {
    return SubchannelMapping.standard().withIds(mapping::sessionIdOf, mapping::tmgiOf);
  }

  /**
   * The message with each body in the given type. If all that is left to announce is a
   * cancellation, the SDP goes too (14.2.2.4 step 4). That is a loss, as are a signature that no
   * longer holds and what the decoder ignored.
   *
   * @param message one that {@link SipReader} or a trace has read
   * @throws RefusedException if the message is not whole, has no body of the other type, or has one
   *     that is unreadable or cannot be mapped
   */
  public MappedRequest to(BodyType type, UsageMessage message) {
    ParsedMessage source =
        mappable(requireNonNull(type, "type"), requireNonNull(message, "message"));
    Seal seal = source.seal();
    // What keys have opened stays out of the caches.
    boolean isOpened = seal != null && seal.opening().state() == Protection.State.OPENED;
    MessageEditor editor = new MessageEditor(source);
    List<Mapped.Loss> losses = new ArrayList<>();
    Set<Mapped.Assumption> assumptions = new LinkedHashSet<>();
    List<UsageBody> before = models(source);
    List<UsageBody> after = new ArrayList<>(before);
    for (int i = 0; i < before.size(); i++) {
      if (before.get(i).type() != type) {
        DecodedBody<UsageBody> reading = source.readings().get(i);
        Source original =
            new Source(reading, new HashSet<>(Lists.map(reading.findings(), Finding::code)));
        Written body = isOpened ? write(original) : written.get(original);
        Mapped<? extends UsageBody> mapped = body.mapped;
        editor.replace(
            source.content().usageParts().get(i),
            mapped.value().service().mediaType(type),
            body.xml);
        after.set(i, mapped.value());
        losses.addAll(mapped.losses());
        assumptions.addAll(mapped.assumptions());
      }
    }
    for (Part part : source.content().parts()) {
      if (part.is(Sdp.MEDIA_TYPE) && isAnyLive(before) && !isAnyLive(after)) {
        editor.remove(part);
        losses.add(loss(part, "the SDP has no place in a message that only cancels"));
      } else if (part.isSignature()) {
        losses.add(loss(part, "the signature does not hold for the new body; sign it again"));
      }
    }
    if (isOpened) {
      losses.add(
          new PartLoss(
              "/protection",
              "",
              "what the keys have opened is written in clear; protect it again"));
    }
    byte[] bytes = editor.toBytes();
    ParsedMessage result = (isOpened ? new MessageParser(codec) : parser).parse(bytes, 1);
    if (!models(result).equals(after)) {
      throw new RefusedException(
          "the mapped body cannot be read back from the message:", result.findings());
    }
    return new MappedRequest(bytes, editor.body(), result, losses, assumptions);
  }

  private static ParsedMessage mappable(BodyType type, UsageMessage message) {
    if (!(message instanceof ParsedMessage parsed)) {
      throw new RefusedException("the message was not read by this library", List.of());
    }
    List<UsageBody> bodies = models(parsed);
    if (bodies.size() < parsed.readings().size()) {
      throw new RefusedException("the message has an unreadable body:", parsed.findings());
    } else if (bodies.stream().allMatch(body -> body.type() == type)) {
      throw new RefusedException(
          bodies.isEmpty()
              ? "the message has no usage body"
              : "the message is an " + type + " message already",
          List.of());
    } else if (!parsed.content().closed()
        || parsed.findings().stream().anyMatch(f -> f.code() == Code.INCOMPLETE_MESSAGE)) {
      throw new RefusedException("the message is not whole, so a part may be missing", List.of());
    } else if (parsed.findings().stream()
        .anyMatch(f -> f.subject().equals(SingleMessageReader.ANOTHER))) {
      throw new RefusedException(
          "another message follows, which would be lost; readAll reads several", List.of());
    }
    return parsed;
  }

  private static List<UsageBody> models(UsageMessage message) {
    return message.bodies().stream().flatMap(body -> body.value().stream()).collect(Lists.toList());
  }

  private static boolean isAnyLive(List<UsageBody> bodies) {
    return bodies.stream()
        .flatMap(body -> body.deliveries().stream())
        .anyMatch(delivery -> !delivery.isCancellation());
  }

  private static Mapped.Loss loss(Part part, String message) {
    return new PartLoss(MessageMeaning.pathOf(part), part.type().value(), message);
  }
}
