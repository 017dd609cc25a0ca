package org.mcpttusage.consumer;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.trace.TraceReader;

/** Takes every valid body in a folder of traces through XML and JSON, and back. */
public final class BootConsumer {
  private BootConsumer() {}

  public static void main(String[] args) throws IOException {
    List<UsageBody> bodies =
        TraceReader.standard().read(Path.of(args[0])).entries().stream()
            .flatMap(entry -> entry.bodies().stream())
            .filter(Decoded::isValid)
            .flatMap(body -> body.value().stream())
            .toList();
    for (UsageBody body : bodies) {
      String json = UsageJson.standard().write(body);
      UsageBody read = UsageJson.standard().read(json).bodies().get(0).value().orElseThrow();
      if (!AnyUsageCodec.standard()
          .withServices(Set.of(body.service()))
          .decode(AnyUsageCodec.standard().encode(read))
          .value()
          .equals(Optional.of(body))) {
        throw new IllegalStateException("changed on the way: " + body);
      }
    }
    System.out.println(bodies.size() > 100 ? "consumer ok" : bodies.size() + " bodies");
  }
}
