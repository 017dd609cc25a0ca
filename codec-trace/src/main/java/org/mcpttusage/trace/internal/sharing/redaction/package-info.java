/**
 * Writes each message and packet anew from what is known to be harmless. Start at {@code
 * RedactingStage}. It may use pipeline and transcript.
 */
@NullMarked
package org.mcpttusage.trace.internal.sharing.redaction;

import org.jspecify.annotations.NullMarked;
