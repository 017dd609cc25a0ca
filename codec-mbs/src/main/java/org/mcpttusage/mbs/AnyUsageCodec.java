package org.mcpttusage.mbs;

import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.internal.AllFormats;

/**
 * Where to get a codec for when the type of body is not known beforehand (clauses F.2 and F.2A).
 */
public final class AnyUsageCodec {
  private AnyUsageCodec() {}

  /** Tells the type by the root element, and gives an {@link MbmsUsage} or an {@link MbsUsage}. */
  public static UsageCodec<UsageBody> standard() {
    return AllFormats.CODEC;
  }
}
