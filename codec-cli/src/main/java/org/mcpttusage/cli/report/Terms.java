package org.mcpttusage.cli.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Code;

/**
 * The terms on which a run is judged, which a reader who did not type the command must be told.
 *
 * @param inputs their names as typed, which a redacted report must not show
 * @param waived for each allowed code, how many findings have been left out so far
 */
public record Terms(
    List<String> inputs,
    boolean strict,
    boolean redacted,
    Optional<String> user,
    Map<Code, Long> waived,
    Set<Code> denied) {}
