package org.mcpttusage.sip.internal.mime;

/**
 * A fault in how a message or its parts are set apart.
 *
 * @param subject the header field or the piece of syntax that is at fault
 */
public record FramingProblem(String subject, int offset, String message) {}
