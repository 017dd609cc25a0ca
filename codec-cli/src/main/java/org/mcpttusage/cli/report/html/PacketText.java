package org.mcpttusage.cli.report.html;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mcpttusage.cli.output.OneLineSummary;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;

/** A packet as HTML: a row for each field, with its offset, octets and meaning (TS 24.380 8.1). */
final class PacketText {
  private static final int MOST_ROWS = 100;
  private static final int MOST_OCTETS = 256;

  private static final Pattern OCTET = Pattern.compile("at octet (\\d{1,6})");
  private static final List<String> FIELDS =
      List.of("Subchannel", "TMGI", "Group", "Monitoring state");

  private final DecodedMessage packet;
  private final byte[] bytes;
  private final List<Integer> atFault;
  private final StringBuilder html = new StringBuilder();
  private int at;

  private PacketText(DecodedMessage packet, List<Fault> faults) {
    this.packet = packet;
    this.bytes = packet.bytes();
    this.atFault =
        faults.stream()
            .flatMap(fault -> OCTET.matcher(fault.finding().message()).results())
            .map(octet -> Integer.valueOf(octet.group(1)))
            .toList();
  }

  static String of(DecodedMessage packet, List<Fault> faults) {
    return MessageText.of(List.of(), faults) + new PacketText(packet, faults).table();
  }

  private String table() {
    html.append("<table class=\"octets\"><tr><th>Octet<th>Hex<th>Field");
    int name = isName(8) ? 8 : isName(4) ? 4 : -1;
    if (name > 0) {
      row(
          4,
          "RTCP header: subtype %d, type %d, length %d"
              .formatted(bytes[0] & 0x1F, octet(1), octet(2) << 8 | octet(3)));
      row(name - 4, "SSRC");
      row(4, "Name: " + new String(bytes, name, 4, ISO_8859_1));
      packet.fields().stream()
          .limit(MOST_ROWS)
          .filter(field -> field.offset() + 4 <= bytes.length)
          .forEach(this::field);
    }
    row(bytes.length - at, "Not read");
    return html.append("</table>").toString();
  }

  private boolean isName(int offset) {
    return packet.system().isPresent()
        && offset + 4 <= bytes.length
        && bytes[offset] == 'M'
        && bytes[offset + 1] == 'C';
  }

  private int octet(int offset) {
    return bytes[offset] & 0xFF;
  }

  private void field(DecodedMessage.Field field) {
    int id = field.id();
    int head = field.start() - at;
    int length = field.length();
    String label = "Field " + id + ", length " + length;
    if (at + head + length > bytes.length) {
      row(bytes.length - at, label + ", which is past the packet's end");
      return;
    }
    byte[] value = Arrays.copyOfRange(bytes, at + head, at + head + length);
    // Release 13 has the group in field 3.
    int kind =
        id == 3 && length > 1 && packet.dialect().equals(Optional.of(Dialect.EARLY)) ? 2 : id;
    String name =
        kind == 1 && packet.system().orElseThrow() == BodyType.MBS
            ? "MBS session id"
            : kind < FIELDS.size() ? FIELDS.get(kind) : "Unknown";
    String meaning =
        switch (kind) {
          case 0 ->
              packet
                  .value()
                  .flatMap(SubchannelMessage::subchannel)
                  .map(call -> call.toString().replaceAll("^\\w+\\[|]$", ""))
                  .orElse("");
          case 1 -> length == 3 || length == 6 ? OneLineSummary.id(Tmgi.fromBytes(value)) : "";
          case 2 -> new String(value, UTF_8);
          case 3 ->
              length == 1 && (value[0] & 0xFE) == 0 ? (value[0] == 1 ? "active" : "inactive") : "";
          default -> "";
        };
    row(
        Math.min(bytes.length - at, (head + length + 3) & ~3),
        name
            + (meaning.isEmpty() ? "" : ": " + meaning)
            + " ("
            + label.toLowerCase(Locale.ROOT)
            + ")");
  }

  private void row(int length, String meaning) {
    if (length == 0) {
      return;
    }
    int from = at;
    at += length;
    String hex =
        HexFormat.of().withUpperCase().formatHex(bytes, from, Math.min(at, from + MOST_OCTETS));
    boolean marked = atFault.stream().anyMatch(octet -> octet >= from && octet < at);
    html.append(marked ? "<tr class=\"marked\">" : "<tr>")
        .append("<td>")
        .append(from)
        .append("<td>")
        .append(hex.replaceAll(".{8}(?!$)", "$0 "))
        .append(length > MOST_OCTETS ? " ..." : "")
        .append("<td>")
        .append(MessageText.escaped(meaning));
  }
}
