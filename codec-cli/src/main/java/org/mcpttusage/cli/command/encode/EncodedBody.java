package org.mcpttusage.cli.command.encode;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.UsageBody;

/**
 * What one output of {@code encode} holds. A negative test is its bytes alone, and has no model.
 */
@SuppressWarnings("ArrayRecordComponent")
record EncodedBody(byte[] xml, @Nullable UsageBody model) {}
