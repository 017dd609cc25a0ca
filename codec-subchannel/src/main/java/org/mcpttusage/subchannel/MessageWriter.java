package org.mcpttusage.subchannel;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.mcpttusage.subchannel.internal.PacketName;
import org.mcpttusage.subchannel.internal.Rtcp;

/** Writes a message with its fields in canonical order. */
final class MessageWriter {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private MessageWriter() {}

  static byte[] write(SubchannelMessage message, boolean early) {
    MessageWriter writer = new MessageWriter();
    MessageLayout shape = message.layout();
    writer.put(new byte[] {(byte) (0x80 | shape.subtype()), (byte) Rtcp.APP, 0, 0});
    message.ssrc().ifPresent(ssrc -> writer.put(ByteBuffer.allocate(4).putInt((int) ssrc).array()));
    writer.put((early ? PacketName.MCCP : shape.name()).name().getBytes(US_ASCII));
    message
        .group()
        .ifPresent(
            uri -> writer.field(early ? Field.EARLY_GROUP : Field.GROUP.id, uri.getBytes(UTF_8)));
    message.id().ifPresent(id -> writer.field(Field.ID.id, id.toBytes()));
    message.alternativeTmgis().forEach(tmgi -> writer.field(Field.ID.id, tmgi.toBytes()));
    message
        .subchannel()
        .ifPresent(
            subchannel -> writer.field(Field.SUBCHANNEL.id, SubchannelField.write(subchannel)));
    message
        .monitoring()
        .ifPresent(
            active -> writer.field(Field.MONITORING.id, new byte[] {(byte) (active ? 1 : 0)}));
    message.unknownFields().forEach(field -> writer.field(field.id(), field.value()));
    byte[] packet = writer.out.toByteArray();
    return ByteBuffer.wrap(packet).putChar(2, (char) (packet.length / 4 - 1)).array();
  }

  private void field(int id, byte[] value) {
    out.write(id);
    if (id >= Rtcp.FIRST_LONG_FIELD) {
      out.write(value.length >> 8);
    }
    out.write(value.length);
    put(value);
    put(new byte[-out.size() & 3]);
  }

  private void put(byte[] octets) {
    out.write(octets, 0, octets.length);
  }
}
