package org.mcpttusage.subchannel;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.subchannel.SubchannelMessage.Kind;

/** The subtype and fields of one message (clauses 8.4.2 and 8.4.4 to 8.4.7). */
record MessageLayout(
    BodyType system,
    Kind kind,
    int subtype,
    String name,
    List<Field> mandatory,
    List<Field> optional) {
  private static final List<MessageLayout> ALL =
      List.of(
          new MessageLayout(
              BodyType.MBMS,
              Kind.MAP,
              0,
              "Map Group To Bearer",
              List.of(Field.GROUP, Field.ID, Field.SUBCHANNEL),
              List.of()),
          new MessageLayout(
              BodyType.MBMS,
              Kind.UNMAP,
              1,
              "Unmap Group To Bearer",
              List.of(Field.GROUP),
              List.of()),
          new MessageLayout(
              BodyType.MBMS, Kind.PAGING, 2, "Application Paging", List.of(Field.GROUP), List.of()),
          new MessageLayout(
              BodyType.MBMS,
              Kind.ANNOUNCEMENT,
              3,
              "Bearer Announcement",
              List.of(Field.ID),
              List.of(Field.MONITORING)),
          new MessageLayout(
              BodyType.MBS,
              Kind.MAP,
              0,
              "Map Group To Session Stream",
              List.of(Field.GROUP, Field.SUBCHANNEL),
              List.of(Field.ID)),
          new MessageLayout(
              BodyType.MBS,
              Kind.UNMAP,
              1,
              "Unmap Group From Session Stream",
              List.of(Field.GROUP, Field.SUBCHANNEL),
              List.of(Field.ID)),
          new MessageLayout(
              BodyType.MBS, Kind.PAGING, 2, "Application Paging", List.of(Field.GROUP), List.of()),
          new MessageLayout(
              BodyType.MBS,
              Kind.ANNOUNCEMENT,
              3,
              "Session Announcement",
              List.of(Field.ID),
              List.of(Field.MONITORING)));

  static MessageLayout of(BodyType system, Kind kind) {
    return ALL.stream()
        .filter(shape -> shape.system == system && shape.kind == kind)
        .findFirst()
        .orElseThrow();
  }

  static Optional<MessageLayout> of(BodyType system, int subtype) {
    return ALL.stream()
        .filter(shape -> shape.system == system && shape.subtype == subtype)
        .findFirst();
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

  boolean hasSsrc() {
    return kind != Kind.ANNOUNCEMENT;
  }

  String clause() {
    return "8.4." + (4 + subtype);
  }

  void require(SubchannelMessage message) {
    require("SSRC", message.ssrc().isPresent(), hasSsrc(), hasSsrc());
    require(Field.GROUP, message.group());
    require(Field.ID, message.id());
    require(Field.SUBCHANNEL, message.subchannel());
    require(Field.MONITORING, message.monitoring());
    require(
        "alternative TMGI",
        !message.alternativeTmgis().isEmpty(),
        false,
        kind == Kind.ANNOUNCEMENT);
    boolean mbs = system == BodyType.MBS;
    message
        .subchannel()
        .ifPresent(
            subchannel -> require("control SSRC", subchannel.controlSsrc().isPresent(), mbs, mbs));
    for (UnknownField unknown : message.unknownFields()) {
      require(
          "unknown field with the id " + unknown.id(), true, false, field(unknown.id()) == null);
    }
  }

  private void require(Field field, Optional<?> value) {
    require(field.label(system), value.isPresent(), mandatory.contains(field), has(field));
  }

  private void require(String what, boolean present, boolean needed, boolean allowed) {
    if (present ? !allowed : needed) {
      throw new IllegalStateException(name + (present ? " has no " : " needs its ") + what);
    }
  }
}
