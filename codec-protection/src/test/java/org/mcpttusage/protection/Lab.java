package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

/** Made-up keys and requests. */
final class Lab {
  static final String CSK = "000102030405060708090a0b0c0d0e0f";
  static final String MSCCK = "101112131415161718191a1b1c1d1e1f";
  static final String RAND = "a0a1a2a3a4a5a6a7a8a9aaabacadaeaf";
  static final Parties PARTIES =
      Parties.of("sip:mbms@pf.example.org", "sip:a@ims.example.org", "sip:unit7@mcptt.example.org");
  static final Tmgi TMGI = Tmgi.of(1);
  static final MbmsUsage ANNOUNCEMENT =
      MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(1).build());
  static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010).carriedBy(TMGI);

  private Lab() {}

  static Keys keys() {
    return Keys.parse(
        "2a000001 "
            + CSK
            + " "
            + PARTIES.mcpttId()
            + "\n2a000002 "
            + MSCCK
            + " sip:unit8@mcptt.example.org\n5a000001 "
            + MSCCK);
  }

  static UsageRequest announcement() {
    return UsageRequest.builder(ANNOUNCEMENT, PARTIES).media(MEDIA).build();
  }

  /** As an IMS core delivers it. */
  static String wire(UsageRequest request) {
    return new String(request.toBytes(Envelope.of("UDP", "192.0.2.1:5060")), ISO_8859_1)
        .replace("P-Preferred-", "P-Asserted-");
  }

  /** Reads it as a stack hands it over, so that an edit need not mend Content-Length. */
  static UsageMessage read(String wire, Keys keys) {
    String[] halves = wire.split("\r\n\r\n", 2);
    Map<String, List<String>> headers = new LinkedHashMap<>();
    halves[0]
        .lines()
        .skip(1)
        .map(line -> line.split(": ", 2))
        .filter(field -> !field[0].equals("Content-Length"))
        .forEach(field -> headers.put(field[0], List.of(field[1])));
    return SipReader.standard()
        .withProtection(keys)
        .read(wire.split(" ", 3)[1], headers, halves[1].getBytes(ISO_8859_1));
  }
}
