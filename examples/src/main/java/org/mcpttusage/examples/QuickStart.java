package org.mcpttusage.examples;

import java.util.List;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;

/** The README's example. */
public final class QuickStart {
  private QuickStart() {}

  public static void main(String[] args) {
    Tmgi tmgi = Tmgi.of(0x000001, Plmn.of("001", "01"));
    MbmsUsage body =
        MbmsUsage.announcing(Bearer.builder(tmgi).qci(65).serviceAreas(1, 162).gpms(2).build());
    byte[] xml = MbmsCodec.standard().encode(body);

    Decoded<MbmsUsage> received = MbmsCodec.standard().decode(xml);
    received.findings().forEach(System.out::println); // Everything wrong; nothing here.
    MbmsUsage same = received.valueOrThrow(); // Throws with the findings if it is unreadable.

    Mapped<MbsUsage> mapped = MbsMapping.standard().toMbs(same);
    mapped.losses().forEach(System.out::println); // QCI 65 has no place in the MBS body
  }

  /** The same bearer as a 5G broadcast session. */
  static MbsUsage overMbs(Tmgi tmgi) {
    MbsSession session =
        MbsSession.builder(MbsSessionId.of(tmgi), SessionMode.BROADCAST)
            .groupId("4711")
            .serviceAreas(List.of(MbsServiceArea.of(ServiceArea.of(1))))
            .fsaIds(List.of(FsaId.of(1)))
            .build();
    return MbsUsage.announcing(session);
  }
}
