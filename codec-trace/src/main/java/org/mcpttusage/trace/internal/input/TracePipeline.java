package org.mcpttusage.trace.internal.input;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.trace.internal.audit.UnreadBodyAudit;
import org.mcpttusage.trace.internal.capture.CaptureReader;
import org.mcpttusage.trace.internal.log.LogReader;
import org.mcpttusage.trace.internal.pipeline.MessageSink;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/**
 * The readers and the conversation of one trace: a file, or all the files that are joined. Each is
 * made when first needed.
 */
final class TracePipeline {
  private final MessageParser parser;
  private final SummaryCollector summary;
  private final RelayedSink conversation;
  private final boolean joined;
  private @Nullable CaptureReader captures;
  private @Nullable LogReader logs;

  TracePipeline(
      MessageParser parser, SummaryCollector summary, RelayedSink conversation, boolean joined) {
    this.joined = joined;
    this.parser = parser;
    this.summary = summary;
    this.conversation = conversation;
  }

  MessageSink sink() {
    return conversation;
  }

  CaptureReader captures() {
    if (captures == null) {
      finishReaders();
      captures =
          new CaptureReader(
              parser, new UnreadBodyAudit(parser.limits(), summary), summary, conversation);
    }
    return captures;
  }

  LogReader logs() {
    if (logs == null) {
      finishReaders();
      logs =
          new LogReader(
              parser, new UnreadBodyAudit(parser.limits(), summary), summary, conversation, joined);
    }
    return logs;
  }

  void finish() {
    finishReaders();
    conversation.finish();
  }

  private void finishReaders() {
    if (captures != null) {
      captures.finish();
    } else if (logs != null) {
      logs.finish();
    }
    captures = null;
    logs = null;
  }
}
