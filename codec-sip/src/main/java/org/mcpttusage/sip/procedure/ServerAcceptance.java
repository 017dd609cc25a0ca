package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.sip.LocationReport;

/** The outcome of a message whose reports are applied. */
record ServerAcceptance(
    Optional<String> mcpttId,
    Optional<String> publicIdentity,
    List<Status> began,
    List<Status> ended,
    List<ListeningReport<?>> listeningReports,
    List<Suspension> suspensions,
    List<Status> ignored,
    Optional<LocationReport> location,
    List<Bearer> coveringBearers)
    implements ServerOutcome {
  @Override
  public Verdict verdict() {
    return Verdict.ACCEPTED;
  }

  @Override
  public String reason() {
    return (ignored.isEmpty()
            ? "accepted"
            : "accepted, but for what is not in force or not asked for: "
                + SafeText.shorten(ignored.toString(), 200))
        + location.flatMap(LocationReport::problem).map(problem -> "; " + problem).orElse("");
  }
}
