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
        if (outline.isFromServer() || outline.reports()) {
          return Optional.of(
              outline.isFromServer() ? Direction.SERVER_TO_CLIENT : Direction.CLIENT_TO_SERVER);
        }
      }
    }
    return Optional.empty();
  }

  public static Direction opposite(Direction way) {
    return way == Direction.SERVER_TO_CLIENT
        ? Direction.CLIENT_TO_SERVER
        : Direction.SERVER_TO_CLIENT;
  }
}
