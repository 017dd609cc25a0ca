package org.mcpttusage.sip.internal.mime;

/** A fault of the framing, at an offset in the message's bytes. */
public record FramingProblem(int offset, String message) {}
