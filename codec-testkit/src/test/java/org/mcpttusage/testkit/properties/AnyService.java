package org.mcpttusage.testkit.properties;

import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.testkit.UsageArbitraries;

/** The kit's arbitraries over all three services, by name. */
interface AnyService {
  @Provide
  default Arbitrary<UsageBody> models() {
    return ofEach(UsageArbitraries::bodies);
  }

  @Provide
  default Arbitrary<MbmsUsage> mbms() {
    return ofEach(UsageArbitraries::mbmsBodies);
  }

  @Provide
  default Arbitrary<MbsUsage> mbs() {
    return ofEach(UsageArbitraries::mbsBodies);
  }

  private static <T> Arbitrary<T> ofEach(Function<Service, Arbitrary<T>> models) {
    return Arbitraries.oneOf(Stream.of(Service.values()).map(models).toList());
  }
}
