package org.mcpttusage.trace;

import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.core.Code;

/** What a faulty proxy does to one exchange. */
enum ProxyFault {
  CHANGES_THE_TMGI(Code.RELAY_CHANGED),
  CHANGES_THE_SDP(Code.RELAY_CHANGED),
  CHANGES_THE_USER(Code.RELAY_CHANGED),
  STRIPS_THE_BODY(Code.RELAY_CHANGED),
  HIDES_A_REFUSAL(Code.RELAY_CHANGED),
  REFUSES_WHAT_WAS_ACCEPTED(Code.REJECTED),
  REFUSES_BY_ITSELF(Code.REJECTED),
  ACCEPTS_BY_ITSELF(Code.UNANSWERED),
  SWALLOWS_THE_REQUEST(Code.UNANSWERED),
  SWALLOWS_THE_RESPONSE(Code.UNANSWERED);

  final Code code;

  ProxyFault(Code code) {
    this.code = code;
  }

  /**
   * The exchange as it goes with this fault.
   *
   * @param hops its requests, and then its responses
   * @param proxy which of the proxies is at fault, from 1
   */
  List<Script.Sent> plant(List<Script.Sent> hops, int proxy) {
    int links = hops.size() / 2;
    List<Script.Sent> sent = new ArrayList<>();
    for (int i = 0; i < hops.size(); i++) {
      Script.Sent one = hops.get(i);
      boolean behind = (i < links ? i : hops.size() - 1 - i) >= proxy;
      String text = i < links ? request(one.text(), behind) : response(one.text(), behind);
      if (text != null) {
        sent.add(new Script.Sent(one.millis(), one.from(), one.to(), text));
      }
    }
    if (this == SWALLOWS_THE_REQUEST || this == SWALLOWS_THE_RESPONSE) {
      hops.subList(0, proxy)
          .forEach(
              one ->
                  sent.add(new Script.Sent(one.millis() + 500, one.from(), one.to(), one.text())));
    }
    return sent;
  }

  private String request(String text, boolean behind) {
    return !behind
        ? text
        : switch (this) {
          case CHANGES_THE_TMGI -> text.replace("00000100F110", "00000900F110");
          case CHANGES_THE_SDP -> text.replace("232.1.1.1", "232.1.1.7");
          case CHANGES_THE_USER -> text.replace("unit7@mcptt", "unit8@mcptt");
          case STRIPS_THE_BODY ->
              text.replaceFirst("(?s)Content-Type.*", "Content-Length: 0\r\n\r\n");
          case REFUSES_BY_ITSELF, ACCEPTS_BY_ITSELF, SWALLOWS_THE_REQUEST -> null;
          default -> text;
        };
  }

  private String response(String text, boolean behind) {
    return switch (this) {
      case HIDES_A_REFUSAL -> behind ? text.replace("200 OK", "403 Forbidden") : text;
      case REFUSES_WHAT_WAS_ACCEPTED -> behind ? text : text.replace("200 OK", "500 Error");
      case REFUSES_BY_ITSELF -> behind ? null : text.replace("200 OK", "403 Forbidden");
      case ACCEPTS_BY_ITSELF -> behind ? null : text;
      case SWALLOWS_THE_REQUEST -> null;
      case SWALLOWS_THE_RESPONSE -> behind ? text : null;
      default -> text;
    };
  }
}
