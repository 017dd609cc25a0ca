package org.mcpttusage.cli.report;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Code;

/**
 * The terms on which a run is judged, which a reader who did not type the command must be told.
 *
 * @param inputs their names as typed, which a redacted report must not show
 */
public record Terms(
    List<String> inputs, boolean redacted, Optional<String> user, Set<Code> denied) {}
