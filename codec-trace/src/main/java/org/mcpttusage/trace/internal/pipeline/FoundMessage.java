package org.mcpttusage.trace.internal.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.sip.internal.message.ParsedMessage;

/** What a reader has found, before the conversation is judged. */
public record FoundMessage(
    InputLocation place,
    @Nullable ParsedMessage message,
    List<DecodedBody<UsageBody>> bodies,
    List<byte[]> raw) {
  public static FoundMessage of(InputLocation place, ParsedMessage message) {
    return new FoundMessage(place, message, message.readings(), message.content().rawBodies());
  }

  public static FoundMessage of(InputLocation place, Finding alone) {
    return new FoundMessage(place, null, List.of(DecodedBody.unread(alone)), List.of());
  }
}
