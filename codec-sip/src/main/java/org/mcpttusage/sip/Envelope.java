package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.sip.internal.text.SipSyntax;

/**
 * What a SIP stack would add to a request: Via, Call-ID, tag and CSeq (RFC 3261 8.1.1). Immutable.
 */
public final class Envelope {
  private static final Pattern SENT_BY =
      Pattern.compile("(?:[A-Za-z0-9.-]+|\\[[0-9A-Fa-f:.]+])(?::[0-9]{1,5})?");
  private static final Pattern CALL_ID = Pattern.compile("[!-~]+");
  private static final String BRANCH_COOKIE = "z9hG4bK";

  private final String via;
  private final String callId;
  private final String fromTag;
  private final String branch;
  private final int sequence;

  private Envelope(String via, String callId, String fromTag, String branch, int sequence) {
    this.via = via;
    this.callId = callId;
    this.fromTag = fromTag;
    this.branch = branch;
    this.sequence = sequence;
  }

  /**
   * An envelope for one new request, with a random Call-ID, tag and branch.
   *
   * @param transport such as UDP or TCP
   * @param sentBy the sender's host, and optionally its port
   */
  public static Envelope of(String transport, String sentBy) {
    String via =
        "SIP/2.0/"
            + SipSyntax.token(requireNonNull(transport, "transport"), "the transport")
                .toUpperCase(Locale.ROOT)
            + " "
            + SipSyntax.matching(
                SENT_BY, requireNonNull(sentBy, "sentBy"), "the sender", "host:port");
    String random = UUID.randomUUID().toString().replace("-", "");
    return new Envelope(
        via, random, random.substring(24), BRANCH_COOKIE + random.substring(0, 24), 1);
  }

  /** A copy with a fixed Call-ID. */
  public Envelope withCallId(String callId) {
    return new Envelope(
        via,
        SipSyntax.matching(
            CALL_ID,
            requireNonNull(callId, "callId"),
            "the Call-ID",
            "printable ASCII without spaces"),
        fromTag,
        branch,
        sequence);
  }

  /** A copy with a fixed From tag. */
  public Envelope withFromTag(String tag) {
    return new Envelope(
        via, callId, SipSyntax.token(requireNonNull(tag, "tag"), "the tag"), branch, sequence);
  }

  /** A copy with a fixed Via branch; the prefix z9hG4bK is added if it is not there. */
  public Envelope withBranch(String branch) {
    return new Envelope(
        via,
        callId,
        fromTag,
        (branch.startsWith(BRANCH_COOKIE) ? "" : BRANCH_COOKIE)
            + SipSyntax.token(branch, "the branch"),
        sequence);
  }

  /** A copy with a CSeq number other than 1. */
  public Envelope withSequence(int sequence) {
    if (sequence < 0) {
      throw new IllegalArgumentException("a CSeq number cannot be " + sequence);
    }
    return new Envelope(via, callId, fromTag, branch, sequence);
  }

  /** The header fields that a stack would write. */
  Map<String, String> fields(String from, String to) {
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put("Via", via + ";branch=" + branch);
    fields.put("Max-Forwards", "70");
    fields.put("From", "<" + from + ">;tag=" + fromTag);
    fields.put("To", "<" + to + ">");
    fields.put("Call-ID", callId);
    fields.put("CSeq", sequence + " MESSAGE");
    return fields;
  }

  private List<Object> values() {
    return List.of(via, callId, fromTag, branch, sequence);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Envelope that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of("Envelope", "via callId fromTag branch sequence", values());
  }
}
