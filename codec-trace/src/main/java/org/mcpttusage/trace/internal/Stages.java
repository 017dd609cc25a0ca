package org.mcpttusage.trace.internal;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.MessageParser;
import org.mcpttusage.trace.internal.capture.CaptureReader;
import org.mcpttusage.trace.internal.flow.Sink;
import org.mcpttusage.trace.internal.flow.Tally;
import org.mcpttusage.trace.internal.ledger.Ledger;
import org.mcpttusage.trace.internal.log.LogReader;

/**
 * The readers and the conversation of one trace: a file, or all the files that are joined. Each is
 * made when first needed.
 */
final class Stages {
  private final MessageParser parser;
  private final Tally tally;
  private final RelayedSink conversation;
  private @Nullable CaptureReader captures;
  private @Nullable LogReader logs;

  Stages(MessageParser parser, Tally tally, RelayedSink conversation) {
    this.parser = parser;
    this.tally = tally;
    this.conversation = conversation;
  }

  Sink sink() {
    return conversation;
  }

  CaptureReader captures() {
    if (captures == null) {
      finishReaders();
      captures = new CaptureReader(parser, new Ledger(parser.limits(), tally), tally, conversation);
    }
    return captures;
  }

  LogReader logs() {
    if (logs == null) {
      finishReaders();
      logs = new LogReader(parser, new Ledger(parser.limits(), tally), tally, conversation);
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
