package org.mcpttusage.subchannel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.subchannel.internal.Rtcp;

/** Reads the fields of one packet whose bounds and name are known (clauses 8.1.3 and 8.4.3). */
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
  private final Set<Field> seen = EnumSet.noneOf(Field.class);
  private final List<Tmgi> alternatives = new ArrayList<>();
  private final List<UnknownField> unknown = new ArrayList<>();
  private Dialect dialect = Dialect.CURRENT;

  private MessageReader(MessageLayout shape) {
    this.shape = shape;
    this.message = SubchannelMessage.builder(shape.system(), shape.kind());
  }

  static DecodedMessage read(byte[] bytes, int start, int nameOffset, int end) {
    String name = Rtcp.name(bytes, start + nameOffset, end);
    BodyType system = name.equals(Rtcp.MBS) ? BodyType.MBS : BodyType.MBMS;
    byte[] own = Arrays.copyOfRange(bytes, start, end);
    MessageLayout shape = MessageLayout.of(system, bytes[start] & 0x1F).orElse(null);
    if (shape == null) {
      return DecodedPacket.passedOver(name + " packets of an unknown subtype", own);
    }
    MessageReader reader = new MessageReader(shape);
    if (name.equals(Rtcp.EARLY)) {
      reader.early("the name MCCP at octet " + (start + nameOffset));
    }
    if (shape.hasSsrc() && nameOffset == 4) {
      reader.malformed(
          "", "expected the SSRC at octet " + (start + 4) + ", found the name", shape.clause());
    } else if (shape.hasSsrc()) {
      reader.message.ssrc(Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(start + 4)));
    }
    reader.fields(bytes, start + nameOffset + 4, end);
    boolean readable =
        reader.findings.stream().noneMatch(finding -> finding.severity() == Severity.ERROR);
    return new DecodedPacket(
        readable
            ? Optional.of(
                reader
                    .message
                    .alternativeTmgis(reader.alternatives)
                    .unknownFields(reader.unknown)
                    .build())
            : Optional.empty(),
        List.copyOf(reader.findings),
        Optional.of(system),
        Optional.of(reader.dialect),
        Optional.empty(),
        own);
  }

  private void fields(byte[] bytes, int from, int end) {
    List<Raw> fields = new ArrayList<>();
    int at = from;
    while (at < end) {
      int id = bytes[at] & 0xFF;
      int value = at + (id < Rtcp.FIRST_LONG_FIELD ? 2 : 3);
      int length =
          value > end
              ? 0
              : (value - at == 3 ? (bytes[at + 1] & 0xFF) << 8 : 0) | (bytes[value - 1] & 0xFF);
      if (value + length > end) {
        malformed(
            "",
            "field "
                + id
                + " at octet "
                + at
                + " has the length "
                + length
                + ", but the packet ends after "
                + Math.max(0, end - value)
                + " more",
            "8.1.3");
        break;
      }
      fields.add(new Raw(id, at, ByteBuffer.wrap(bytes, value, length)));
      at += (value - at + length + 3) & ~3;
    }
    boolean earlyGroup =
        shape.system() == BodyType.MBMS
            && shape.has(Field.GROUP)
            && fields.stream().noneMatch(raw -> raw.id == Field.GROUP.id);
    for (Raw raw : fields) {
      // A field 3 of one octet is a monitoring state, not an early group.
      if (earlyGroup && raw.id == Field.EARLY_GROUP && raw.value.remaining() != 1) {
        early("the group in field 3 at octet " + raw.at);
        field(Field.GROUP, raw);
      } else {
        field(shape.field(raw.id), raw);
      }
    }
    for (Field field : shape.mandatory()) {
      // A field that seems absent may lie behind a field that overran the packet.
      if (at >= end && !seen.contains(field)) {
        malformed(
            field.key,
            "expected a "
                + field.label(shape.system())
                + " field in "
                + shape.name()
                + ", found none before its end at octet "
                + end,
            shape.clause());
      }
    }
  }

  private void field(@Nullable Field field, Raw raw) {
    if (field == null) {
      unknown.add(UnknownField.of(raw.id, raw.octets()));
      return;
    }
    boolean first = seen.add(field);
    if (!first && field == Field.ID && shape.kind() == SubchannelMessage.Kind.ANNOUNCEMENT) {
      if (idFits(raw, BodyType.MBMS)) {
        alternatives.add(Tmgi.fromBytes(raw.octets()));
      }
    } else if (!first) {
      malformed(
          field.key,
          "expected one "
              + field.label(shape.system())
              + " field, found another at octet "
              + raw.at,
          shape.clause());
    } else {
      switch (field) {
        case GROUP -> group(raw);
        case ID -> id(raw);
        case SUBCHANNEL -> subchannel(raw);
        case MONITORING -> monitoring(raw);
      }
    }
  }

  private void group(Raw raw) {
    String uri = new String(raw.octets(), UTF_8);
    if (!Arrays.equals(uri.getBytes(UTF_8), raw.octets())) {
      malformed(Field.GROUP, raw, "UTF-8 text", SafeText.shorten(Hex.of(raw.octets())));
      return;
    }
    message.group(uri);
    if (!Uris.isAbsolute(uri)) {
      add(
          Code.URI_FORMAT,
          Field.GROUP,
          raw,
          "an absolute URI such as sip:name@host",
          SafeText.quote(uri));
    }
  }

  private void id(Raw raw) {
    if (idFits(raw, shape.system())) {
      message.id(
          shape.system() == BodyType.MBMS
              ? Tmgi.fromBytes(raw.octets())
              : MbsSessionId.fromBytes(raw.octets()));
    }
  }

  private boolean idFits(Raw raw, BodyType system) {
    int length = raw.value.remaining();
    boolean fits = system == BodyType.MBS ? length > 0 : length == 3 || length == 6;
    if (!fits) {
      add(
          Code.ID_LENGTH,
          Field.ID,
          raw,
          system == BodyType.MBS ? "at least 1 octet" : "3 or 6 octets",
          Integer.toString(length));
    }
    return fits;
  }

  private void monitoring(Raw raw) {
    String state = Hex.of(raw.octets());
    if (state.equals("00") || state.equals("01")) {
      message.monitoring(state.equals("01"));
    } else {
      malformed(
          Field.MONITORING,
          raw,
          "the one octet 00 or 01",
          state.isEmpty() ? "none" : SafeText.shorten(state));
    }
  }

  private void subchannel(Raw raw) {
    ByteBuffer value = raw.value;
    int length = value.remaining();
    int head = length < 2 ? 0 : value.getChar();
    int floorLine = head >> 8 & 15;
    int version = head >> 4 & 15;
    boolean mbs = shape.system() == BodyType.MBS;
    byte[] address = new byte[version == 0 ? 4 : 16];
    int expected = 2 + (floorLine > 0 ? 4 : 0) + (mbs ? 4 : 0) + 4 + address.length;
    if (version > 1) {
      malformed(
          Field.SUBCHANNEL,
          raw,
          "the IP version 0 (IPv4) or 1 (IPv6)",
          "the reserved " + version + " at octet " + (raw.at + 3));
    } else if (length != expected) {
      malformed(
          Field.SUBCHANNEL,
          raw,
          expected
              + " octets, for IPv"
              + (version == 0 ? 4 : 6)
              + (floorLine > 0 ? " with a" : " with no")
              + " floor port,",
          Integer.toString(length));
    } else {
      int floorPort = floorLine > 0 ? port(raw, "floor") : 0;
      Long controlSsrc = mbs ? Long.valueOf(Integer.toUnsignedLong(value.getInt())) : null;
      int mediaPort = port(raw, "media");
      value.get(address);
      Subchannel subchannel =
          Subchannel.of(head >> 12, IpLiteral.text(address), mediaPort)
              .withControlSsrc(controlSsrc);
      message.subchannel(floorLine > 0 ? subchannel.withFloor(floorLine, floorPort) : subchannel);
    }
  }

  private int port(Raw raw, String kind) {
    int at = raw.value.position();
    long port = Integer.toUnsignedLong(raw.value.getInt());
    if (port > 0xFFFF) {
      malformed(
          Field.SUBCHANNEL, raw, "a " + kind + " port of at most 65535", port + " at octet " + at);
    }
    return (int) port & 0xFFFF;
  }

  private void early(String sign) {
    if (dialect == Dialect.CURRENT) {
      dialect = Dialect.EARLY;
      findings.add(
          DecodedPacket.fault(
              Code.EARLY_DIALECT,
              "",
              sign + " marks the coding of Release 13, which later peers do not read",
              "8.4.1, 8.4.3.1"));
    }
  }

  private void malformed(Field field, Raw raw, String expected, String found) {
    add(Code.PACKET_MALFORMED, field, raw, expected, found);
  }

  private void malformed(String key, String text, String clause) {
    findings.add(
        DecodedPacket.fault(Code.PACKET_MALFORMED, key.isEmpty() ? "" : "/" + key, text, clause));
  }

  private void add(Code code, Field field, Raw raw, String expected, String found) {
    findings.add(
        DecodedPacket.fault(
            code,
            "/" + field.key,
            "expected "
                + expected
                + " in the "
                + field.label(shape.system())
                + " field at octet "
                + raw.at
                + ", found "
                + found,
            field.clause));
  }
}
