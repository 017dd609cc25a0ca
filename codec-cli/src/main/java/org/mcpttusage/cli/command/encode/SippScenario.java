package org.mcpttusage.cli.command.encode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Writes a SIPp scenario that sends requests, each byte as it is, and expects each to be accepted.
 */
final class SippScenario {
  private static final String STEP =
      """
        <send retrans="500">
          <![CDATA[
      %s
          ]]>
        </send>
        <recv response="100" optional="true"/>
        <recv response="200" optional="true" next="accepted%d"/>
        <recv response="202"/>
        <label id="accepted%d"/>
        <nop/>
      """;

  private SippScenario() {}

  /** The header fields with the given names are the user's, and are never left to SIPp. */
  static byte[] of(List<byte[]> requests, Set<String> given) {
    StringBuilder scenario =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<scenario name=\"MCPTT usage\">\n");
    for (int i = 0; i < requests.size(); i++) {
      scenario.append(
          STEP.replace("%d", Integer.toString(i + 1))
              .replace("%s", template(new String(requests.get(i), ISO_8859_1), i + 1, given)));
    }
    return scenario.append("</scenario>\n").toString().getBytes(US_ASCII);
  }

  private static String template(String request, int sequence, Set<String> given) {
    StringJoiner lines = new StringJoiner("\n");
    boolean inHeader = true;
    for (String line : request.substring(0, request.length() - 2).split("\r\n", -1)) {
      inHeader &= !line.isEmpty();
      String name = inHeader ? line.substring(0, line.indexOf(' ')) : "";
      // SIPp must choose these itself, or it cannot match the response.
      lines.add(
          switch (given.contains(name.replace(":", "")) ? "" : name) {
            case "Via:" -> "Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]";
            case "Call-ID:" -> "Call-ID: [call_id]";
            case "CSeq:" -> "CSeq: " + sequence + " MESSAGE";
            case "Content-Length:" -> "Content-Length: [len]";
            default -> literal(line);
          });
    }
    return lines.toString();
  }

  /** Escapes what SIPp would take for a keyword, an escape, markup or indentation. */
  private static String literal(String line) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean edge = i == 0 || i == line.length() - 1;
      if (c < ' '
          || c > '~'
          || "[]\\&".indexOf(c) >= 0
          || (c == ' ' && edge)
          || (c == '!' && i > 0 && line.charAt(i - 1) == '<')) {
        text.append("\\x").append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }
}
