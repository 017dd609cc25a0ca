package org.mcpttusage.sip.internal;

/** A fault of the framing, at an offset in the message's bytes. */
record Problem(int offset, String message) {}
