package org.mcpttusage.consumer;

import java.util.List;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageRequest;

/** Takes a body through all three sets of bindings and a SIP message, as a user's program would. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] args) {
    Extensions extensions =
        Extensions.builder()
            .element(Extension.parse("<power xmlns='urn:example'>43</power>"))
            .build();
    MbmsUsage body =
        MbmsUsage.announcing(
            Bearer.builder(Tmgi.of(1))
                .qci(65)
                .serviceAreas(1)
                .gpms(2)
                .extensions(extensions)
                .build());
    byte[] early = MbmsCodec.standard().withDialect(Dialect.EARLY).encode(body);
    MbsUsage mbs =
        MbsMapping.standard()
            .withCoexistence(true)
            .toMbs(MbmsCodec.standard().decode(early).value().orElseThrow())
            .value();
    byte[] wire =
        UsageRequest.builder(
                mbs, Parties.of("sip:pf@example.org", "sip:u@example.org", "sip:id@example.org"))
            .media(MediaPlan.of("192.0.2.1", "232.1.1.1", 50010))
            .build()
            .toBytes(Envelope.of("UDP", "192.0.2.1"));
    UsageBody received = SipReader.standard().read(wire).bodies().get(0).value().orElseThrow();
    List<Difference> differences = UsageDiff.standard().ignoring("type").between(body, received);
    System.out.println(differences.isEmpty() ? "consumer ok" : differences);
  }
}
