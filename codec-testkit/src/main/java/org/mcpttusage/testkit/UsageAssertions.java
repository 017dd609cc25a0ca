package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.testkit.internal.set.Reference;
import org.mcpttusage.trace.Trace;

/**
 * AssertJ assertions for a body, a SIP message and a trace. A failure shows each finding with its
 * place and the text around it. These classes alone need AssertJ.
 */
public final class UsageAssertions {
  private UsageAssertions() {}

  /** For a body of any type and service. */
  public static BodyAssert assertThatBody(byte[] xml) {
    return new BodyAssert(Reference.CODEC.decode(requireNonNull(xml, "xml")));
  }

  /** The same for text. */
  public static BodyAssert assertThatBody(String xml) {
    return new BodyAssert(Reference.CODEC.decode(requireNonNull(xml, "xml")));
  }

  /** For a whole SIP message of any service. */
  public static MessageAssert assertThatMessage(byte[] sip) {
    return assertThat(
        SipReader.standard()
            .withServices(EnumSet.allOf(Service.class))
            .read(requireNonNull(sip, "sip")));
  }

  /** For a body that has been decoded, as one of a message's or a trace's. */
  public static BodyAssert assertThat(Decoded<?> body) {
    return new BodyAssert(body);
  }

  /** For a message that has been read. */
  public static MessageAssert assertThat(UsageMessage message) {
    return new MessageAssert(message);
  }

  /** For a capture, log or folder that has been read. */
  public static TraceAssert assertThat(Trace trace) {
    return new TraceAssert(trace);
  }
}
