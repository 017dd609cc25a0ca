package org.mcpttusage.trace.internal.sharing.redaction;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.internal.FieldSpan;
import org.mcpttusage.subchannel.internal.Rtcp;
import org.mcpttusage.trace.internal.sharing.transcript.PacketCopy;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript;

/** Writes a subchannel control packet anew, field by field (TS 24.380 8.1.3, 8.4.3). */
record PacketRedactor(Pseudonyms names) {
  private static final int SUBCHANNEL = 0;
  private static final int ID = 1;
  private static final int GROUP = 2;

  /** The monitoring state, which in Release 13 was the group. */
  private static final int MONITORING = 3;

  /** The line numbers and the IP version, in the service that has the most. */
  private static final int SUBCHANNEL_HEAD = 3;

  /** Zeros stand for what is left out, or else ones, where zeros would mend a fault. */
  Transcript redact(DecodedMessage packet) {
    return PacketCopy.fit(packet, List.of(write(packet, (byte) 0), write(packet, (byte) 0xFF)));
  }

  private byte[] write(DecodedMessage packet, byte filler) {
    byte[] bytes = packet.bytes();
    int name = Rtcp.nameOffset(bytes, 0, bytes.length);
    if (name < 0 || packet.passedOver().isPresent()) {
      byte[] blank = filled(bytes, Rtcp.begins(bytes, 0, bytes.length) ? 4 : 0, filler);
      int at = name < 0 ? 8 : name;
      if (!Rtcp.name(bytes, at, bytes.length).isEmpty()) {
        System.arraycopy(bytes, at, blank, at, 4);
      }
      return blank;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, 4);
    if (name == 8) {
      out.writeBytes(ByteBuffer.allocate(4).putInt(ssrc(bytes, 4)).array());
    }
    out.write(bytes, name, 4);
    Optional<Subchannel> call = packet.value().flatMap(SubchannelMessage::subchannel);
    for (FieldSpan field : FieldSpan.in(bytes, name + 4, bytes.length)) {
      int at = field.offset();
      int head = field.start() - at;
      if (!field.isWhole()) {
        out.writeBytes(filled(Arrays.copyOfRange(bytes, at, bytes.length), head, filler));
        break;
      }
      byte[] value =
          value(
              field.id(),
              Arrays.copyOfRange(bytes, field.start(), field.start() + field.length()),
              call,
              filler);
      call = field.id() == SUBCHANNEL ? Optional.empty() : call;
      int padding = Math.min(-(head + value.length) & 3, field.next() > bytes.length ? 0 : 3);
      out.write(bytes, at, head - 1);
      out.write(value.length);
      out.writeBytes(Arrays.copyOf(value, value.length + padding));
    }
    byte[] redacted = out.toByteArray();
    int words = (Rtcp.length(bytes, 0) + redacted.length - bytes.length) / 4 - 1;
    return ByteBuffer.wrap(redacted).putChar(2, (char) Math.max(0, words)).array();
  }

  private byte[] value(int id, byte[] value, Optional<Subchannel> call, byte filler) {
    if (id == SUBCHANNEL) {
      return call.isPresent()
          ? subchannel(value, call.get())
          : filled(value, SUBCHANNEL_HEAD, filler);
    } else if (id == ID) {
      return Hex.parse(names.id(Hex.of(value)));
    } else if (id == MONITORING && value.length == 1) {
      return value;
    } else if (id != GROUP && id != MONITORING) {
      return new byte[value.length];
    }
    String uri = new String(value, UTF_8);
    byte[] group = names.uri(uri, "group").getBytes(UTF_8);
    return Arrays.equals(uri.getBytes(UTF_8), value)
        ? Arrays.copyOf(group, Math.min(group.length, 255))
        : filled(value, 0, (byte) 0xFF);
  }

  /** The address comes last, after the media port and any control SSRC before that. */
  private byte[] subchannel(byte[] value, Subchannel call) {
    byte[] address = IpLiteral.octets(names.host(call.address()));
    ByteBuffer field = ByteBuffer.wrap(value).put(value.length - address.length, address);
    if (call.controlSsrc().isPresent()) {
      int at = value.length - address.length - 8;
      field.putInt(at, ssrc(value, at));
    }
    return value;
  }

  private int ssrc(byte[] bytes, int at) {
    return names.serial("ssrc", Hex.of(Arrays.copyOfRange(bytes, at, at + 4)));
  }

  /** As many octets, of which only the first so many are kept. */
  private static byte[] filled(byte[] bytes, int kept, byte filler) {
    byte[] copy = bytes.clone();
    Arrays.fill(copy, Math.min(kept, copy.length), copy.length, filler);
    return copy;
  }
}
