package org.mcpttusage.subchannel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.subchannel.internal.FieldSpan;
import org.mcpttusage.subchannel.internal.PacketName;
import org.mcpttusage.subchannel.internal.Rtcp;

/**
 * Reads the fields of one packet whose bounds and name are known (clauses 8.1.3 and 8.4.3). A
 * faulty optional field is reported and left out of the message (8.1.4).
 */
final class MessageReader {
  /** A field's id, where it begins, and its value. */
  private record Raw(int id, int at, ByteBuffer value) {
    byte[] octets() {
      byte[] octets = new byte[value.remaining()];
      value.duplicate().get(octets);
      return octets;
    }
  }

  private final MessageLayout shape;
  private final SubchannelMessage.Builder message;
  private final List<Finding> findings = new ArrayList<>();

  /** Where each known field first stands. */
  private final Map<Field, Integer> seen = new EnumMap<>(Field.class);

  private final List<Tmgi> alternatives = new ArrayList<>();
  private final List<UnknownField> unknown = new ArrayList<>();
  private @Nullable DeliveryId id;
  private @Nullable Subchannel subchannel;
  private Dialect dialect = Dialect.CURRENT;
  private boolean readable = true;

  /** Whether an id and then another kind of field have come, so that no alternative may follow. */
  private boolean pastIds;

  /** The octets that are ignored if the field being read is faulty. */
  private byte[] reading = new byte[0];

  private MessageReader(MessageLayout shape) {
    this.shape = shape;
    this.message = SubchannelMessage.builder(shape.service(), shape.system(), shape.kind());
  }

  static DecodedMessage read(byte[] bytes, int start, int nameOffset, int end) {
    PacketName name = requireNonNull(PacketName.of(Rtcp.name(bytes, start + nameOffset, end)));
    byte[] own = Arrays.copyOfRange(bytes, start, end);
    MessageLayout shape = MessageLayout.of(name, Rtcp.subtype(bytes, start)).orElse(null);
    if (shape == null) {
      return DecodedPacket.passedOver(name + " packets of an unknown subtype", own);
    }
    MessageReader reader = new MessageReader(shape);
    if (name == PacketName.MCCP) {
      reader.early("the name MCCP at octet " + (start + nameOffset));
    }
    if (nameOffset == 8) {
      reader.message.ssrc(Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(start + 4)));
    } else if (shape.needsSsrc()) {
      reader.malformed(
          false,
          "",
          "expected the SSRC at octet " + (start + 4) + ", found the name",
          shape.clause());
    }
    reader.fields(bytes, start + nameOffset + 4, end);
    return new DecodedPacket(
        reader.readable ? Optional.of(reader.build()) : Optional.empty(),
        List.copyOf(reader.findings),
        Optional.of(name),
        Optional.of(reader.dialect),
        Optional.empty(),
        own);
  }

  private SubchannelMessage build() {
    if (!shape.pairsIdAndSubchannel() || (id != null && subchannel != null)) {
      message.id(id).subchannel(subchannel);
    }
    return message.alternativeTmgis(alternatives).unknownFields(unknown).build();
  }

  private void fields(byte[] bytes, int from, int end) {
    List<Raw> fields = new ArrayList<>();
    for (FieldSpan field : FieldSpan.in(bytes, from, end)) {
      if (!field.isWhole()) {
        take(fields);
        reading = Arrays.copyOfRange(bytes, field.offset(), end);
        overrun(field.id(), field.offset(), field.length(), Math.max(0, end - field.start()));
        return;
      }
      fields.add(
          new Raw(
              field.id(), field.offset(), ByteBuffer.wrap(bytes, field.start(), field.length())));
    }
    take(fields);
    requireAll(fields, end);
  }

  /**
   * A field that seems absent may lie behind the one that overruns. An unknown id may be the rest
   * of a field whose length is too short, so only a known optional field can be ignored.
   */
  private void overrun(int fieldId, int at, int length, int left) {
    Field field = shape.field(fieldId);
    malformed(
        field != null
            && seen.keySet().containsAll(shape.mandatory())
            && (shape.optional().contains(field) || isAlternative(field)),
        "",
        "field "
            + fieldId
            + " at octet "
            + at
            + " has the length "
            + length
            + ", but the packet ends after "
            + left
            + " more",
        "8.1.3");
  }

  private void take(List<Raw> fields) {
    boolean earlyGroup =
        shape.name() == PacketName.MCMC
            && shape.has(Field.GROUP)
            && fields.stream().noneMatch(raw -> raw.id == Field.GROUP.id);

    for (Raw raw : fields) {
      Field field = shape.field(raw.id);
      reading = raw.octets();
      // A field 3 of one octet is a monitoring state, not an early group.
      if (earlyGroup && raw.id == Field.EARLY_GROUP && raw.value.remaining() != 1) {
        early("the group in field 3 at octet " + raw.at);
        field(Field.GROUP, raw);
      } else if (field == null) {
        unknown.add(UnknownField.of(raw.id, raw.octets()));
      } else if (!isAlternative(field)) {
        field(field, raw);
      } else if (!pastIds) {
        Optional.ofNullable(tmgi(raw, true)).ifPresent(alternatives::add);
      } else {
        malformed(
            true,
            Field.ID.key,
            "expected each alternative TMGI directly after the "
                + Field.ID.label(shape.system())
                + " field, found one after another field at octet "
                + raw.at,
            shape.clause());
      }
      pastIds |= field != Field.ID && seen.containsKey(Field.ID);
    }
  }

  private boolean isAlternative(Field field) {
    return field == Field.ID
        && shape.kind() == SubchannelMessage.Kind.ANNOUNCEMENT
        && seen.containsKey(field);
  }

  private void requireAll(List<Raw> fields, int end) {
    for (Field field : shape.mandatory()) {
      if (!seen.containsKey(field)) {
        malformed(
            false,
            field.key,
            "expected a "
                + field.label(shape.system())
                + " field in "
                + shape.title()
                + ", found none before its end at octet "
                + end,
            shape.clause());
      }
    }
    if (shape.pairsIdAndSubchannel()
        && seen.containsKey(Field.ID) != seen.containsKey(Field.SUBCHANNEL)) {
      Field lone = seen.containsKey(Field.ID) ? Field.ID : Field.SUBCHANNEL;
      reading = fields.stream().filter(raw -> raw.id == lone.id).findFirst().orElseThrow().octets();
      malformed(
          true,
          lone.key,
          "expected both a TMGI and a subchannel field, or neither, found only the "
              + lone.label(shape.system())
              + " field at octet "
              + seen.get(lone),
          shape.clause());
    }
  }

  private void field(Field field, Raw raw) {
    boolean optional = shape.optional().contains(field);
    if (seen.putIfAbsent(field, raw.at) != null) {
      malformed(
          optional,
          field.key,
          "expected one "
              + field.label(shape.system())
              + " field, found another at octet "
              + raw.at,
          shape.clause());
      return;
    }
    switch (field) {
      case GROUP -> group(raw);
      case ID ->
          id = shape.system() == BodyType.MBMS ? tmgi(raw, optional) : session(raw, optional);
      case SUBCHANNEL ->
          subchannel =
              SubchannelField.read(
                  shape,
                  raw.value,
                  (expected, found) ->
                      add(Code.PACKET_MALFORMED, optional, field, raw, expected, found));
      case MONITORING -> monitoring(raw);
    }
  }

  private void group(Raw raw) {
    String uri = new String(raw.octets(), UTF_8);
    if (!Arrays.equals(uri.getBytes(UTF_8), raw.octets())) {
      String found = SafeText.shorten(Hex.of(raw.octets()));
      add(Code.PACKET_MALFORMED, false, Field.GROUP, raw, "UTF-8 text", found);
      return;
    }
    message.group(uri);
    if (!Uris.isAbsolute(uri)) {
      String expected = "an absolute URI such as sip:name@host";
      add(Code.URI_FORMAT, false, Field.GROUP, raw, expected, SafeText.quote(uri));
    }
  }

  private @Nullable Tmgi tmgi(Raw raw, boolean optional) {
    int length = raw.value.remaining();
    if (length != 3 && length != 6) {
      add(Code.ID_LENGTH, optional, Field.ID, raw, "3 or 6 octets", Integer.toString(length));
      return null;
    }
    Tmgi tmgi = Tmgi.fromBytes(raw.octets());
    if (length == 6 && tmgi.plmn().isEmpty()) {
      String expected = "decimal digits of MCC and MNC as the last 3 octets";
      add(Code.TMGI_PLMN, false, Field.ID, raw, expected, tmgi.toString().substring(6));
    }
    return tmgi;
  }

  private @Nullable MbsSessionId session(Raw raw, boolean optional) {
    if (!raw.value.hasRemaining()) {
      add(Code.ID_LENGTH, optional, Field.ID, raw, "at least 1 octet", "0");
      return null;
    }
    return MbsSessionId.fromBytes(raw.octets());
  }

  private void monitoring(Raw raw) {
    String state = Hex.of(raw.octets());
    if (state.equals("00") || state.equals("01")) {
      message.monitoring(state.equals("01"));
    } else {
      String found = state.isEmpty() ? "none" : SafeText.shorten(state);
      add(Code.PACKET_MALFORMED, true, Field.MONITORING, raw, "the one octet 00 or 01", found);
    }
  }

  private void early(String sign) {
    if (dialect == Dialect.CURRENT) {
      dialect = Dialect.EARLY;
      String text = sign + " marks the coding of Release 13, which later peers do not read";
      report(Code.EARLY_DIALECT, false, "", text, "8.4.1, 8.4.3.1");
    }
  }

  private void malformed(boolean ignorable, String key, String text, String clause) {
    report(Code.PACKET_MALFORMED, ignorable, key, text, clause);
  }

  private void add(
      Code code, boolean ignorable, Field field, Raw raw, String expected, String found) {
    report(
        code,
        ignorable,
        field.key,
        "expected "
            + expected
            + " in the "
            + field.label(shape.system())
            + " field at octet "
            + raw.at
            + ", found "
            + found,
        field.clause);
  }

  private void report(Code code, boolean ignorable, String key, String text, String clause) {
    readable &= ignorable || code.severity() != Severity.ERROR;
    Finding finding =
        DecodedPacket.fault(
            code,
            key.isEmpty() ? "" : "/" + key,
            ignorable ? text + "; the field is ignored" : text,
            shape.service(),
            clause);
    findings.add(
        ignorable
            ? DefaultFinding.with(
                finding,
                DefaultFinding.Detail.about(key.isEmpty() ? "/field" : "")
                    .ignoring(Hex.of(reading), false))
            : finding);
  }
}
