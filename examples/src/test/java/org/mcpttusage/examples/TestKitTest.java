package org.mcpttusage.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.testkit.UsageAssertions.assertThatBody;
import static org.mcpttusage.testkit.UsageAssertions.assertThatMessage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Service;
import org.mcpttusage.mbms.MbmsCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.testkit.UsageArbitraries;
import org.mcpttusage.trace.TraceReader;
import org.mcpttusage.vectors.TestVector;

/** The testing guide's examples. The library's own encoder stands in for the user's. */
class TestKitTest {
  @Provide
  Arbitrary<MbmsUsage> bodies() {
    return UsageArbitraries.mbmsBodies(Service.MCPTT);
  }

  @Property(seed = "1", tries = 200)
  void ourEncoderSaysWhatItIsGiven(@ForAll("bodies") MbmsUsage model) {
    assertThatBody(ourEncoder(model)).isValid().meansTheSameAs(model);
  }

  @Test
  void aMessageIsClean() {
    byte[] request = TestVector.named("messages/mbs-join.sip").bytes();

    assertThatMessage(request).isClean().body().isSchemaValid();
  }

  @Test
  void aCaptureShowsEachStep() throws IOException {
    InputStream capture =
        new ByteArrayInputStream(TestVector.named("flows/a-whole-call.pcap").bytes());

    PlanVerdict verdict = Plan.builtIn("bearer-life").judge(TraceReader.standard().read(capture));

    assertThat(verdict.steps().get(0).outcome()).isEqualTo(PlanVerdict.Outcome.PASS);
  }

  private static byte[] ourEncoder(MbmsUsage model) {
    return MbmsCodec.standard().encode(model);
  }
}
