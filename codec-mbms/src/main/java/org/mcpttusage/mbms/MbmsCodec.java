package org.mcpttusage.mbms;

import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.mbms.internal.MbmsFormat;

/** Where to get a codec for MBMS usage bodies (clause F.2). */
public final class MbmsCodec {
  private static final UsageCodec<MbmsUsage> STANDARD =
      new BodyCodec<>(type -> type == BodyType.MBMS ? MbmsFormat.INSTANCE : null);

  private MbmsCodec() {}

  /** Reads either dialect within the standard limits, and writes the current one, indented. */
  public static UsageCodec<MbmsUsage> standard() {
    return STANDARD;
  }
}
