package org.mcpttusage.sip.internal.message;

import java.util.List;
import java.util.regex.Pattern;
import org.mcpttusage.sip.internal.body.Sdp;

/** Checks how MCVideo's SDP declares forward error correction (TS 24.281 16.3.2.2 step 5). */
record FecRules(Sdp sdp, List<SdpBreach> breaches) {
  private static final Pattern RAPTOR = Pattern.compile("\\bencoding-id ?= ?1\\b");

  void check() {
    boolean anyProtected = false;
    boolean anyRepair = false;
    for (Sdp.Media line : sdp.media) {
      boolean isProtected =
          !line.isApplication() && (line.has("fec") || line.protocol().contains("MBMS-FEC"));
      anyProtected |= isProtected;
      anyRepair |= line.isRepair();
      if ((isProtected || line.isRepair()) && !line.has("fec", "0")) {
        add(
            isProtected ? "a=FEC" : "repair/a=FEC",
            line.offset(),
            isProtected ? (line.isAudio() ? "d iv" : "c iv") : "f iii",
            "expected a=FEC:0 on a "
                + (isProtected ? "line that FEC protects" : "repair line")
                + ", found "
                + (line.has("fec") ? "another value" : "none"));
      }
    }
    if (anyProtected || anyRepair) {
      declaration();
    }
    if (anyRepair && !anyProtected && sdp.session.has("fec-declaration")) {
      add(
          "a=FEC",
          SdpBreach.WHOLE,
          "c iv",
          "expected a=FEC:0 on the media that the repair line protects, found none");
    }
  }

  private void declaration() {
    if (sdp.session.attributes().stream().noneMatch(FecRules::isDeclaration)) {
      add(
          "a=FEC-declaration",
          SdpBreach.WHOLE,
          "b i",
          "expected a=FEC-declaration:0 encoding-id=1 before the first media line, since FEC is used; found "
              + (sdp.session.has("fec-declaration") ? "other values" : "none"));
    }
    if (!sdp.session.has("fec-oti-extension")) {
      add(
          "a=FEC-OTI-extension",
          SdpBreach.WHOLE,
          "b ii",
          "expected a=FEC-OTI-extension before the first media line, since FEC is used; found none");
    }
  }

  private static boolean isDeclaration(List<String> words) {
    return words.get(0).equals("fec-declaration")
        && words.size() == 3
        && words.get(1).equals("0")
        && RAPTOR.matcher(words.get(2)).find();
  }

  private void add(String line, int at, String step, String message) {
    breaches.add(SdpBreach.at(line, at, message, "TS 24.281 16.3.2.2 step 5 " + step));
  }
}
