package org.mcpttusage.core.internal.finding;

import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;

/** Cites the rules of TS 24.379 where MCVideo and MCData have them. */
public final class Clauses {
  private static final String ORIGINAL = "TS 24.379 ";
  private static final String OF_MBS = "(?s).*\\b(14B|F\\.2A)\\b.*";

  private Clauses() {}

  public static Finding cite(Finding finding, Service service) {
    return service == Service.MCPTT
        ? finding
        : DefaultFinding.cited(finding, of(finding.clause(), service));
  }

  /** The service's clause. MCVideo and MCData publish no MBS clauses, so those stay MCPTT's. */
  public static String of(String clause, Service service) {
    if (service == Service.MCPTT
        || !clause.startsWith(ORIGINAL)
        || clause.endsWith(service.title())) {
      return clause;
    }
    return clause.matches(OF_MBS)
        ? clause + ", as applied to " + service.title()
        : (service == Service.MCVIDEO ? "TS 24.281 " : "TS 24.282 ")
            + within(clause.substring(ORIGINAL.length()), service);
  }

  /** Replaces the MBMS clause numbers in one of the library's own messages with the service's. */
  public static String within(String words, Service service) {
    return switch (service) {
      case MCPTT -> words;
      case MCVIDEO -> words.replaceAll("\\b14\\.2\\.", "16.3.").replaceAll("\\b14\\.3\\.", "16.2.");
      case MCDATA -> words.replaceAll("\\b14\\.", "19.").replaceAll("\\bF\\.2\\.", "D.5.");
    };
  }
}
