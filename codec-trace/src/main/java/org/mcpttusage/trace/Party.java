package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.trace.internal.pipeline.Directions;

/** Who must act on a finding. */
public enum Party {
  SERVER,
  CLIENT,
  PROXY,
  /** Whoever sent it; the input does not show which side that is. */
  SENDER,
  /** A refusal may be right or wrong. */
  EITHER,
  /** The recording lacks something. */
  NOBODY;

  /** For a finding of a body that stands alone, whose content shows which side sends it. */
  public static Party of(Decoded<?> body, Finding finding) {
    return of(
        finding.code(),
        requireNonNull(body, "body") instanceof DecodedBody<?> own
            ? Directions.of(List.of(own))
            : Optional.empty());
  }

  static Party of(Code code, Optional<TraceEntry.Direction> direction) {
    Optional<Boolean> fromServer = direction.map(TraceEntry.Direction.SERVER_TO_CLIENT::equals);
    return switch (code) {
      case NOT_CHECKED, INCOMPLETE_MESSAGE, LIMIT -> NOBODY;
      case REJECTED -> EITHER;
      case REPORT_MISSING -> CLIENT;
      case RELAY_CHANGED -> PROXY;
      case WRONGLY_ACCEPTED -> SERVER;
      case UNANSWERED -> fromServer.map(server -> server ? CLIENT : SERVER).orElse(EITHER);
      default -> fromServer.map(server -> server ? SERVER : CLIENT).orElse(SENDER);
    };
  }
}
