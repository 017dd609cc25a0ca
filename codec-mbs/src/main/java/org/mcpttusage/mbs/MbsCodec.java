package org.mcpttusage.mbs;

import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.mbs.internal.MbsFormat;

/** Where to get a codec for MBS usage bodies (clause F.2A). */
public final class MbsCodec {
  private static final UsageCodec<MbsUsage> STANDARD =
      new BodyCodec<>(type -> type == BodyType.MBS ? MbsFormat.INSTANCE : null);

  private MbsCodec() {}

  /** Reads within the standard limits, and writes indented. */
  public static UsageCodec<MbsUsage> standard() {
    return STANDARD;
  }
}
