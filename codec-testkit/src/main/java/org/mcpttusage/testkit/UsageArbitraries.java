package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.testkit.internal.values.BodyArbitraries;
import org.mcpttusage.testkit.internal.values.IdArbitraries;
import org.mcpttusage.testkit.internal.values.PacketArbitraries;

/**
 * jqwik arbitraries for models, ids and packets. They favour the edges of each range, and shrink
 * towards fewer elements and smaller numbers. A model always encodes: it has no error, though it
 * may have warnings, a conflict with the printed schema among them. This class alone needs jqwik.
 */
@SuppressWarnings("exports") // jqwik is optional, so the module does not require it transitively.
public final class UsageArbitraries {
  private UsageArbitraries() {}

  /** One service's bodies of both types. */
  public static Arbitrary<UsageBody> bodies(Service service) {
    return Arbitraries.oneOf(
        List.of(
            mbmsBodies(requireNonNull(service, "service")).map(UsageBody.class::cast),
            mbsBodies(service).map(UsageBody.class::cast)));
  }

  /** One service's MBMS bodies. */
  public static Arbitrary<MbmsUsage> mbmsBodies(Service service) {
    return new BodyArbitraries(requireNonNull(service, "service")).mbms();
  }

  /** One service's MBS bodies. */
  public static Arbitrary<MbsUsage> mbsBodies(Service service) {
    return new BodyArbitraries(requireNonNull(service, "service")).mbs();
  }

  /** Bearers, live and cancelled. */
  public static Arbitrary<Bearer> bearers() {
    return new BodyArbitraries(Service.MCPTT).bearers();
  }

  /** MBS sessions, live and cancelled. */
  public static Arbitrary<MbsSession> mbsSessions() {
    return new BodyArbitraries(Service.MCPTT).sessions();
  }

  /** TMGIs with no PLMN, and with an MNC of two or three digits. */
  public static Arbitrary<Tmgi> tmgis() {
    return IdArbitraries.tmgis();
  }

  /** MBS session ids: mostly TMGIs, and some that are longer. */
  public static Arbitrary<MbsSessionId> mbsSessionIds() {
    return IdArbitraries.mbsSessionIds();
  }

  /** MBMS service areas. */
  public static Arbitrary<ServiceArea> serviceAreas() {
    return IdArbitraries.serviceAreas();
  }

  /** MCPTT's subchannel control messages of every kind, for both systems. */
  public static Arbitrary<SubchannelMessage> packets() {
    return packets(Service.MCPTT);
  }

  /** One service's subchannel control messages, of every kind and system that has a coding. */
  public static Arbitrary<SubchannelMessage> packets(Service service) {
    return PacketArbitraries.of(requireNonNull(service, "service"));
  }

  /** MCPTT's subchannel control messages of one kind. */
  public static Arbitrary<SubchannelMessage> packets(BodyType system, SubchannelMessage.Kind kind) {
    return PacketArbitraries.of(
        Service.MCPTT, requireNonNull(system, "system"), requireNonNull(kind, "kind"));
  }
}
