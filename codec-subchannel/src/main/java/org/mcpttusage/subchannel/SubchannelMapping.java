package org.mcpttusage.subchannel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.subchannel.internal.PacketName;

/**
 * Converts messages between MBMS and MBS by TS 24.379 clause L.3.4, dropping and inventing nothing
 * silently. Immutable and thread-safe.
 */
public final class SubchannelMapping {
  private static final SubchannelMapping STANDARD =
      new SubchannelMapping(
          null, null, id -> Optional.of(MbsSessionId.of(id)), MbsSessionId::asTmgi);

  private record Result(SubchannelMessage value, List<String> losses, List<String> assumptions)
      implements MappedMessage {}

  private final @Nullable Subchannel subchannel;
  private final @Nullable Tmgi tmgi;

  private final Function<Tmgi, Optional<MbsSessionId>> toMbs;
  private final Function<MbsSessionId, Optional<Tmgi>> toMbms;

  private SubchannelMapping(
      @Nullable Subchannel subchannel,
      @Nullable Tmgi tmgi,
      Function<Tmgi, Optional<MbsSessionId>> toMbs,
      Function<MbsSessionId, Optional<Tmgi>> toMbms) {
    this.toMbs = requireNonNull(toMbs, "toMbs");
    this.toMbms = requireNonNull(toMbms, "toMbms");
    this.subchannel = subchannel;
    this.tmgi = tmgi;
  }

  /** The mapping with no option set. */
  public static SubchannelMapping standard() {
    return STANDARD;
  }

  /** The call's subchannel, which an MBS Unmap needs. Its control SSRC also serves a Map. */
  public SubchannelMapping withSubchannel(Subchannel subchannel) {
    return new SubchannelMapping(requireNonNull(subchannel, "subchannel"), tmgi, toMbs, toMbms);
  }

  /** The bearer for an MBS Map that leaves its session id out. */
  public SubchannelMapping withTmgi(Tmgi tmgi) {
    return new SubchannelMapping(subchannel, requireNonNull(tmgi, "tmgi"), toMbs, toMbms);
  }

  /**
   * Each network's id for the other's. An id that a function does not know keeps its octets, which
   * is an assumption.
   */
  public SubchannelMapping withIds(
      Function<Tmgi, Optional<MbsSessionId>> toMbs, Function<MbsSessionId, Optional<Tmgi>> toMbms) {
    return new SubchannelMapping(subchannel, tmgi, toMbs, toMbms);
  }

  /**
   * Maps the message to this system. A message that is already of this system is unchanged.
   *
   * @throws RefusedException if a session id is no TMGI, neither the message nor an option gives a
   *     mandatory field, or the message is MCData's, which has no known MBS coding
   */
  public MappedMessage to(BodyType system, SubchannelMessage message) {
    requireNonNull(system, "system");
    if (system == message.system()) {
      return new Result(message, List.of(), List.of());
    } else if (PacketName.of(message.service(), system) == null) {
      throw new RefusedException(
          "cannot map it: " + PacketName.whyNone(message.service(), system), List.of());
    }
    MessageLayout shape = MessageLayout.of(message.service(), system, message.kind());
    List<String> losses = new ArrayList<>();
    List<String> assumptions = new ArrayList<>();
    SubchannelMessage.Builder mapped =
        SubchannelMessage.builder(message.service(), system, message.kind())
            .ssrc(Optionals.boxed(message.ssrc()))
            .group(message.group().orElse(null))
            .alternativeTmgis(message.alternativeTmgis())
            .monitoring(message.monitoring().orElse(null));
    if (shape.has(Field.ID)) {
      mapped.id(
          system == BodyType.MBS
              ? message
                  .id()
                  .map(
                      id ->
                          toMbs
                              .apply((Tmgi) id)
                              .orElseGet(() -> kept(MbsSessionId.of((Tmgi) id), assumptions)))
                  .orElse(null)
              : tmgiOf(message, assumptions));
    } else {
      message.id().ifPresent(id -> losses.add("the session id " + SafeText.shorten(id.toString())));
    }
    if (!shape.has(Field.SUBCHANNEL)) {
      message.subchannel().ifPresent(lost -> losses.add(lost.toString()));
    } else if (system == BodyType.MBS) {
      mapped.subchannel(withControlSsrc(message, assumptions));
    } else {
      Subchannel own = message.subchannel().orElseThrow();
      if (!own.controlSsrc().equals(message.ssrc())) {
        losses.add("the control SSRC " + own.controlSsrc().getAsLong());
      }
      mapped.subchannel(own.withControlSsrc(null));
    }
    List<UnknownField> fields = new ArrayList<>(message.unknownFields());
    fields.removeIf(
        field ->
            shape.field(field.id()) != null
                && losses.add("the unknown field " + SafeText.shorten(field.toString())));
    return new Result(
        mapped.unknownFields(fields).build(),
        List.copyOf(Lists.map(losses, what -> what + " has no place in " + shape.title())),
        List.copyOf(assumptions));
  }

  /**
   * The same for a packet as it was sent. A field that the decoder ignored is a loss.
   *
   * @throws RefusedException also if it is unreadable
   */
  public MappedMessage to(BodyType system, DecodedMessage packet) {
    MappedMessage mapped = to(requireNonNull(system, "system"), packet.valueOrThrow());
    List<String> losses =
        new ArrayList<>(
            Lists.map(
                packet.ignored(),
                field -> "the ignored field " + SafeText.quote(field.content()) + " is left out"));
    losses.addAll(mapped.losses());
    return new Result(mapped.value(), List.copyOf(losses), mapped.assumptions());
  }

  private static <I extends DeliveryId> I kept(I id, List<String> assumptions) {
    assumptions.add("the id " + id + ", which the table lacks, is the same in LTE and 5G");
    return id;
  }

  private Tmgi tmgiOf(SubchannelMessage message, List<String> assumptions) {
    MbsSessionId id = (MbsSessionId) message.id().orElse(null);
    return (id == null
            ? Optional.ofNullable(tmgi)
            : toMbms.apply(id).or(() -> id.asTmgi().map(same -> kept(same, assumptions))))
        .orElseThrow(
            () ->
                new RefusedException(
                    id == null
                        ? "cannot map to MBMS without a TMGI, and the message names no session"
                        : "cannot map the session id "
                            + SafeText.shorten(id.toString())
                            + " to MBMS: it is no TMGI of 3 or 6 octets",
                    List.of()));
  }

  private Subchannel withControlSsrc(SubchannelMessage message, List<String> assumptions) {
    Subchannel own = message.subchannel().orElse(subchannel);
    if (own == null) {
      throw new RefusedException(
          "cannot map to MBS without the call's subchannel, which only its Map has", List.of());
    } else if (subchannel != null && subchannel.controlSsrc().isPresent()) {
      return own.withControlSsrc(subchannel.controlSsrc().getAsLong());
    }
    assumptions.add("the control SSRC is the message's own SSRC");
    return own.withControlSsrc(message.ssrc().getAsLong());
  }
}
