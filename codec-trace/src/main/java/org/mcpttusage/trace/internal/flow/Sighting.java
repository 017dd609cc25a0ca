package org.mcpttusage.trace.internal.flow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.sip.internal.Received;

/** What a reader has found, before the conversation is judged. */
public record Sighting(
    Place place, @Nullable Received message, List<Reading<UsageBody>> bodies, List<byte[]> raw) {
  public static Sighting of(Place place, Received message) {
    return new Sighting(place, message, message.readings(), message.content().rawBodies());
  }

  public static Sighting of(Place place, Finding alone) {
    return new Sighting(place, null, List.of(Reading.unread(alone)), List.of());
  }
}
