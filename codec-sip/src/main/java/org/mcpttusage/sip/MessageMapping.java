package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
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

  private final MbsMapping mapping;
  private final BodyCodec<UsageBody> codec;

  private MessageMapping(MbsMapping mapping, BodyCodec<UsageBody> codec) {
    this.mapping = requireNonNull(mapping, "mapping");
    this.codec = codec;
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
    MessageEditor editor = new MessageEditor(source);
    List<Mapped.Loss> losses = new ArrayList<>();
    Set<Mapped.Assumption> assumptions = new LinkedHashSet<>();
    List<UsageBody> before = models(source);
    List<UsageBody> after = new ArrayList<>(before);
    for (int i = 0; i < before.size(); i++) {
      if (before.get(i).type() != type) {
        Mapped<? extends UsageBody> mapped = mapping.toOtherType(source.readings().get(i));
        // A fault that the original has is its sender's, and does not stop the conversion.
        Set<Code> own =
            new HashSet<>(Lists.map(source.readings().get(i).findings(), Finding::code));
        editor.replace(
            source.content().usageParts().get(i),
            mapped.value().service().mediaType(type),
            codec.withCompact(true).withAllowed(own).encode(mapped.value()));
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
    Seal seal = source.seal();
    if (seal != null && seal.opening().state() == Protection.State.OPENED) {
      losses.add(
          new PartLoss(
              "/protection",
              seal.opening().keyId(),
              "what the keys have opened is written in clear; protect it again"));
    }
    byte[] bytes = editor.toBytes();
    ParsedMessage result = new MessageParser(codec).parse(bytes, 1);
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
