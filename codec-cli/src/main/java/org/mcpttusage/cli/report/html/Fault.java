package org.mcpttusage.cli.report.html;

import java.util.Optional;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;

/**
 * A finding, and who must act on it.
 *
 * @param actor as in "the client"; empty if no side is blamed
 * @param reason a sentence on why it is that side, or empty
 */
record Fault(Finding finding, String actor, String reason) {

  static Fault of(Finding finding, TraceEntry entry) {
    Party party = entry.partyOf(finding);
    Optional<String> proxy = entry.proxyOf(finding);
    return switch (party) {
      case NOBODY -> new Fault(finding, "", "No side is blamed, since this was not read.");
      case EITHER ->
          new Fault(
              finding,
              "",
              proxy
                  .map(
                      address ->
                          "The proxy at " + address + ", or the side behind it, may be at fault.")
                  .orElse("Either side may be at fault: the request, or its refusal."));
      case PROXY ->
          new Fault(
              finding,
              "the proxy" + proxy.map(address -> " at " + address).orElse(""),
              entry
                  .earlierHop()
                  .map(hop -> "The message did not have this fault in " + hop + ".")
                  .orElse(""));
      case SERVER, CLIENT, SENDER ->
          proxy.isPresent()
              ? new Fault(
                  finding,
                  "the " + Wording.word(party) + " or a proxy",
                  "The trace shows the message only after a proxy has passed it on.")
              : new Fault(finding, "the " + Wording.word(party), "");
    };
  }

  /** Says the severity in a sign and in words, so that it needs no colour. */
  String badge() {
    return "<span class=\"badge %1$s\">%2$s %1$s %3$s</span>"
        .formatted(
            Wording.word(finding.severity()),
            finding.severity() == Severity.ERROR ? "&#10006;" : "&#9650;",
            finding.code().id());
  }

  String html() {
    String who =
        actor.isEmpty() ? "" : "<b>T" + Wording.markup(actor.substring(1)) + " must act.</b> ";
    return "<p class=\"finding %s\" data-code=\"%s\">%s %s<br>%s%s<br><b>%s:</b> %s</p>"
        .formatted(
            Wording.word(finding.severity()),
            finding.code().id(),
            badge(),
            Wording.markup(finding.message()),
            who,
            Wording.markup(reason),
            Wording.markup(finding.clause()),
            Wording.markup(finding.code().fix()));
  }
}
