package org.mcpttusage.sip.internal;

import org.mcpttusage.core.Service;

/**
 * What step 5 of each service's announcement asks of the SDP.
 *
 * @param main the kind of line that carries the service's media
 * @param codec the one that a plan offers unless told otherwise; "" for none
 * @param control what its control line is for; "" if it has none
 */
public record MediaTerms(
    String main,
    String codec,
    String control,
    String mainStep,
    String controlStep,
    String generalStep) {
  private static final MediaTerms VOICE =
      new MediaTerms("audio", "AMR-WB/16000", "floor control", "b", "e", "d");
  private static final MediaTerms VIDEO =
      new MediaTerms("video", "H264/90000", "transmission control", "c", "e", "g");
  private static final MediaTerms DATA = new MediaTerms("message", "", "", "b", "", "c");

  public static MediaTerms of(Service service) {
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
