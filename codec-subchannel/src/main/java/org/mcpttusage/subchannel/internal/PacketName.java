package org.mcpttusage.subchannel.internal;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;

/** The names that subchannel control packets have in their RTCP APP header. */
public enum PacketName {
  MCMC(Service.MCPTT, BodyType.MBMS),
  MCSC(Service.MCPTT, BodyType.MBS),
  MCV3(Service.MCVIDEO, BodyType.MBMS),
  MCV5(Service.MCVIDEO, BodyType.MBS),
  MCDM(Service.MCDATA, BodyType.MBMS),
  /** Release 13's name for MCMC. */
  MCCP(Service.MCPTT, BodyType.MBMS);

  private static final PacketName[] ALL = values();

  private final Service service;
  private final BodyType system;

  PacketName(Service service, BodyType system) {
    this.service = service;
    this.system = system;
  }

  /** The name with these letters, or null. */
  public static @Nullable PacketName of(String letters) {
    for (PacketName name : ALL) {
      if (name.name().equals(letters)) {
        return name;
      }
    }
    return null;
  }

  /** The current name, or null if no coding is known. */
  public static @Nullable PacketName of(Service service, BodyType system) {
    for (PacketName name : ALL) {
      if (name.service == service && name.system == system) {
        return name;
      }
    }
    return null;
  }

  /** Says why a service and system have no name. */
  public static String whyNone(Service service, BodyType system) {
    return "no coding is known for " + service.title() + "'s " + system + " packets";
  }

  public Service service() {
    return service;
  }

  public BodyType system() {
    return system;
  }
}
