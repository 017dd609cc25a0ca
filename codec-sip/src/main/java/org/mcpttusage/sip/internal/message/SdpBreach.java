package org.mcpttusage.sip.internal.message;

import org.mcpttusage.core.Code;

/**
 * A fault of an SDP, with a place that is independent of the message around it.
 *
 * @param offset that of its media line in the SDP, or {@link #WHOLE}
 * @param gpms the number in the GPMS element that is at fault instead, or 0
 */
record SdpBreach(Code code, String subject, int offset, int gpms, String message, String clause) {
  static final int WHOLE = -1;

  static SdpBreach at(String line, int offset, String message, String clause) {
    return new SdpBreach(Code.SDP_MEDIA, "sdp/" + line, offset, 0, message, clause);
  }
}
