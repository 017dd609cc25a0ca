package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbms.Bearer;

/**
 * What a client's location report says of its MBMS service area (clauses 13.3.4.2 and F.3). The
 * rest of the report is neither read nor checked.
 */
public interface LocationReport {
  /** The service whose media type the report has. */
  Service service();

  /** The areas in {@code MbmsSaId}; none if it is absent or encrypted, or there is a problem. */
  List<ServiceArea> serviceAreas();

  /** Whether the report has an area that is encrypted. */
  boolean isEncrypted();

  /** Why the area could not be read, in plain words that are safe to log. */
  Optional<String> problem();

  /**
   * Those of the bearers that are broadcast in one of the client's areas, or in the whole network
   * (TS 23.379 10.13.3.1).
   */
  default List<Bearer> covering(Collection<Bearer> bearers) {
    return requireNonNull(bearers, "bearers").stream()
        .filter(
            bearer ->
                bearer.serviceAreas().stream()
                    .anyMatch(area -> area.number() == 0 || serviceAreas().contains(area)))
        .collect(Lists.toList());
  }
}
