package org.mcpttusage.sip.internal.body;

import org.mcpttusage.core.Service;

/**
 * What step 5 of each service's announcement asks of the SDP.
 *
 * @param main the kind of line that carries the service's media
 * @param codec the one that a plan offers unless told otherwise; "" for none
 * @param control what its control line is for; "" if it has none
 */
public record SdpProfile(
    String main,
    String codec,
    String control,
    String mainStep,
    String controlStep,
    String generalStep) {
  public static final int LAST_PAYLOAD_TYPE = 127;

  private static final SdpProfile VOICE =
      new SdpProfile("audio", "AMR-WB/16000", "floor control", "b", "e", "d");
  private static final SdpProfile VIDEO =
      new SdpProfile("video", "H264/90000", "transmission control", "c", "e", "g");
  private static final SdpProfile DATA = new SdpProfile("message", "", "", "b", "", "c");

  public static SdpProfile of(Service service) {
    return switch (service) {
      case MCPTT -> VOICE;
      case MCVIDEO -> VIDEO;
      case MCDATA -> DATA;
    };
  }

  public boolean hasControl() {
    return !control.isEmpty();
  }
}
