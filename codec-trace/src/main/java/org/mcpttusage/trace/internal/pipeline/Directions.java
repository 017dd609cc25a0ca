package org.mcpttusage.trace.internal.pipeline;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.sip.internal.body.BodyOutline;
import org.mcpttusage.trace.TraceEntry.Direction;

/** Tells from a message's bodies alone which way it goes. */
public final class Directions {
  private Directions() {}

  public static Optional<Direction> of(List<? extends DecodedBody<?>> bodies) {
    for (DecodedBody<?> body : bodies) {
      if (body.dialect().isPresent()) {
        BodyOutline outline = BodyOutline.of(body);
        return Optional.of(
            outline.reports() && !outline.announces()
                ? Direction.CLIENT_TO_SERVER
                : Direction.SERVER_TO_CLIENT);
      }
    }
    return Optional.empty();
  }
}
