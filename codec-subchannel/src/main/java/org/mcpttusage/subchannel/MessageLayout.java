package org.mcpttusage.subchannel;

import static org.mcpttusage.subchannel.Field.GROUP;
import static org.mcpttusage.subchannel.Field.ID;
import static org.mcpttusage.subchannel.Field.MONITORING;
import static org.mcpttusage.subchannel.Field.SUBCHANNEL;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.subchannel.SubchannelMessage.Kind;
import org.mcpttusage.subchannel.internal.PacketName;

/** The subtype and fields of one message (clauses 8.4.2 and 8.4.4 to 8.4.7). */
record MessageLayout(PacketName name, Kind kind, List<Field> mandatory, List<Field> optional) {
  private static final List<Kind> BY_SUBTYPE =
      List.of(Kind.MAP, Kind.UNMAP, Kind.PAGING, Kind.ANNOUNCEMENT);

  // Table 9.3.2-1 of TS 24.581 assigns no subtype to MCVideo's Bearer Announcement.
  private static final List<MessageLayout> ALL =
      List.of(
          new MessageLayout(PacketName.MCMC, Kind.MAP, List.of(GROUP, ID, SUBCHANNEL), List.of()),
          new MessageLayout(PacketName.MCMC, Kind.UNMAP, List.of(GROUP), List.of()),
          new MessageLayout(PacketName.MCMC, Kind.PAGING, List.of(GROUP), List.of()),
          new MessageLayout(PacketName.MCMC, Kind.ANNOUNCEMENT, List.of(ID), List.of(MONITORING)),
          new MessageLayout(PacketName.MCSC, Kind.MAP, List.of(GROUP, SUBCHANNEL), List.of(ID)),
          new MessageLayout(PacketName.MCSC, Kind.UNMAP, List.of(GROUP, SUBCHANNEL), List.of(ID)),
          new MessageLayout(PacketName.MCSC, Kind.PAGING, List.of(GROUP), List.of()),
          new MessageLayout(PacketName.MCSC, Kind.ANNOUNCEMENT, List.of(ID), List.of(MONITORING)),
          new MessageLayout(PacketName.MCV3, Kind.MAP, List.of(GROUP, ID, SUBCHANNEL), List.of()),
          new MessageLayout(PacketName.MCV3, Kind.UNMAP, List.of(GROUP), List.of()),
          new MessageLayout(PacketName.MCV3, Kind.PAGING, List.of(GROUP), List.of()),
          new MessageLayout(PacketName.MCV5, Kind.MAP, List.of(GROUP, SUBCHANNEL), List.of(ID)),
          new MessageLayout(PacketName.MCV5, Kind.UNMAP, List.of(GROUP, SUBCHANNEL), List.of(ID)),
          new MessageLayout(PacketName.MCV5, Kind.PAGING, List.of(GROUP), List.of()),
          new MessageLayout(PacketName.MCDM, Kind.MAP, List.of(GROUP, ID, SUBCHANNEL), List.of()),
          new MessageLayout(PacketName.MCDM, Kind.UNMAP, List.of(GROUP), List.of(ID, SUBCHANNEL)),
          new MessageLayout(PacketName.MCDM, Kind.PAGING, List.of(GROUP), List.of()),
          new MessageLayout(PacketName.MCDM, Kind.ANNOUNCEMENT, List.of(ID), List.of(MONITORING)));

  /** Throws IllegalArgumentException if no coding is known for such a message. */
  static MessageLayout of(Service service, BodyType system, Kind kind) {
    PacketName name = PacketName.of(service, system);
    if (name == null) {
      throw new IllegalArgumentException(PacketName.whyNone(service, system));
    }
    return of(name, BY_SUBTYPE.indexOf(kind))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "TS 24.581 assigns no subtype to MCVideo's Bearer Announcement, so it has no coding"));
  }

  static Optional<MessageLayout> of(PacketName name, int subtype) {
    return ALL.stream()
        .filter(
            shape ->
                shape.service() == name.service()
                    && shape.system() == name.system()
                    && shape.subtype() == subtype)
        .findFirst();
  }

  Service service() {
    return name.service();
  }

  BodyType system() {
    return name.system();
  }

  int subtype() {
    return BY_SUBTYPE.indexOf(kind);
  }

  /** What the specification calls the message. */
  String title() {
    boolean mbs = system() == BodyType.MBS;
    return switch (kind) {
      case MAP -> mbs ? "Map Group To Session Stream" : "Map Group To Bearer";
      case UNMAP -> mbs ? "Unmap Group From Session Stream" : "Unmap Group To Bearer";
      case PAGING -> "Application Paging";
      case ANNOUNCEMENT -> mbs ? "Session Announcement" : "Bearer Announcement";
    };
  }

  boolean has(Field field) {
    return mandatory.contains(field) || optional.contains(field);
  }

  /** The field that has this id in this message, or null if the id is unknown. */
  @Nullable Field field(int id) {
    return Stream.of(Field.values())
        .filter(field -> field.id == id && has(field))
        .findFirst()
        .orElse(null);
  }

  /** Table 8.4.7-1 prints an announcement without the SSRC that 8.1.2 gives every packet. */
  boolean needsSsrc() {
    return kind != Kind.ANNOUNCEMENT;
  }

  /** MCData's Unmap has both of these fields or neither (TS 24.582 11.2.5). */
  boolean pairsIdAndSubchannel() {
    return optional.contains(ID) && optional.contains(SUBCHANNEL);
  }

  String clause() {
    return "8.4." + (4 + subtype());
  }

  void require(SubchannelMessage message) {
    require("SSRC", message.ssrc().isPresent(), needsSsrc(), true);
    require(GROUP, message.group());
    require(ID, message.id());
    require(SUBCHANNEL, message.subchannel());
    require(MONITORING, message.monitoring());
    require(
        "alternative TMGI",
        !message.alternativeTmgis().isEmpty(),
        false,
        kind == Kind.ANNOUNCEMENT);
    if (pairsIdAndSubchannel() && message.id().isPresent() != message.subchannel().isPresent()) {
      throw new IllegalStateException(title() + " needs both its TMGI and subchannel, or neither");
    }
    message.subchannel().ifPresent(this::require);
    for (UnknownField unknown : message.unknownFields()) {
      require(
          "unknown field with the id " + unknown.id(), true, false, field(unknown.id()) == null);
    }
  }

  private void require(Subchannel subchannel) {
    if (subchannel.service() != service()) {
      throw new IllegalStateException(
          service().title()
              + "'s "
              + title()
              + " cannot have a subchannel of "
              + subchannel.service().title());
    }
    boolean mbs = system() == BodyType.MBS;
    require("control SSRC", subchannel.controlSsrc().isPresent(), mbs, mbs);
  }

  private void require(Field field, Optional<?> value) {
    require(field.label(system()), value.isPresent(), mandatory.contains(field), has(field));
  }

  private void require(String what, boolean present, boolean needed, boolean allowed) {
    if (present ? !allowed : needed) {
      throw new IllegalStateException(title() + (present ? " has no " : " needs its ") + what);
    }
  }
}
