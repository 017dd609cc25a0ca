package org.mcpttusage.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Puts proxies between the server and the client of a conversation. */
final class Relays {
  /** The first is next to the server. Each address ends in the low octet of the port. */
  static final List<Integer> PORTS = List.of(5080, 5090);

  private Relays() {}

  static String address(int port) {
    return "10.0.0." + (port & 255);
  }

  static List<Script.Sent> through(List<Script.Sent> direct, int proxies) {
    List<Script.Sent> all = new ArrayList<>();
    for (Script.Sent one : direct) {
      if (!one.text().contains("Via: ")) {
        all.add(one);
        continue;
      }
      boolean response = one.text().startsWith("SIP/2.0 ");
      List<Integer> path = new ArrayList<>(PORTS.subList(0, proxies));
      if (one.from() != Script.SERVER) {
        Collections.reverse(path);
      }
      List<Integer> ofRequest = new ArrayList<>(path);
      if (response) {
        Collections.reverse(ofRequest);
      }
      path.add(0, one.from());
      path.add(one.to());
      for (int i = 0; i <= proxies; i++) {
        String text = one.text();
        for (int proxy : ofRequest.subList(0, response ? proxies - i : i)) {
          text =
              text.replaceFirst(
                  "Via: .*branch=(\\w+)",
                  "Via: SIP/2.0/UDP " + address(proxy) + ";branch=$1p" + proxy + "\r\n$0");
        }
        all.add(new Script.Sent(one.millis() + i, path.get(i), path.get(i + 1), text));
      }
    }
    return all;
  }
}
