package org.mcpttusage.mbs.internal;

import java.util.EnumSet;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.mbms.internal.MbmsFormat;

/** The codec for every type of body, with the methods that the library's other modules need. */
public final class AllFormats {
  public static final BodyCodec<UsageBody> CODEC =
      new BodyCodec<>(
          type ->
              switch (type) {
                case MBMS -> MbmsFormat.INSTANCE;
                case MBS -> MbsFormat.INSTANCE;
              });

  public static final BodyCodec<UsageBody> EVERY_SERVICE =
      CODEC.withServices(EnumSet.allOf(Service.class));

  private AllFormats() {}
}
