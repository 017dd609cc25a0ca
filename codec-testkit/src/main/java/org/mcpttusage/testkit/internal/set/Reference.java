package org.mcpttusage.testkit.internal.set;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.mbs.AnyUsageCodec;

/** The library's own codec, which says what a body means. */
public final class Reference {
  public static final UsageCodec<UsageBody> CODEC =
      AnyUsageCodec.standard().withServices(EnumSet.allOf(Service.class));

  private Reference() {}

  public static Set<Code> codes(Decoded<?> body) {
    return body.findings().stream().map(Finding::code).collect(Collectors.toSet());
  }
}
