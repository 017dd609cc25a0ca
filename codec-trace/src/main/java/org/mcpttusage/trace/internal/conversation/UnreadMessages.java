package org.mcpttusage.trace.internal.conversation;

import static java.util.Objects.requireNonNull;

import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.trace.internal.conversation.state.TraceHoles;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/**
 * Opens a hole for each message that was seen and not read, as narrow as what is known of the
 * message.
 */
record UnreadMessages(TraceHoles holes, SummaryCollector summary) {
  void note(FoundMessage input, long number) {
    ParsedMessage message = input.message();
    boolean unread = input.raw().size() < input.bodies().size();
    if (input.isOpaque()) {
      summary.countUsage(
          "MESSAGE requests of a mission-critical service with an encrypted or opaque body", 1);
      unread = true;
    }
    boolean response = message != null && message.status().isPresent();
    // A response that is cut off before its CSeq cannot be paired with its request.
    unread |=
        message != null
            && response
            && (message.header("CSeq").isEmpty() || message.header("Call-ID").isEmpty());
    if (!unread || (message != null && isOtherTraffic(message))) {
      return;
    }
    String from = message == null ? "" : party(message, "From");
    String to = message == null ? "" : party(message, "To");
    if (from.isEmpty() || to.isEmpty()) {
      holes.open(input.place().route(), HoleCause.UNREAD_MESSAGE, number);
    } else {
      holes.open(response ? to : from, response ? from : to, HoleCause.UNREAD_MESSAGE, number);
      requireNonNull(message).senders().stream()
          .filter(sender -> !response)
          .forEach(sender -> holes.open(sender, to, HoleCause.UNREAD_MESSAGE, number));
    }
  }

  private static boolean isOtherTraffic(ParsedMessage message) {

    return message.status().isPresent()
        ? message.sequence().method().matches("[A-LN-Z]\\w*")
        : !message.method().orElse("MESSAGE").equals("MESSAGE");
  }

  /** The URI in the header field, or "" if the message may be cut off within it. */
  private static String party(ParsedMessage message, String field) {
    String value = message.header(field);
    byte[] text = message.text();
    boolean last =
        Bytes.startsWith(
            text, Bytes.trimEnd(text, 0, text.length) - value.length(), text.length, value);
    return last && value.indexOf('>') < 0 ? "" : HeaderValue.addressee(value);
  }
}
