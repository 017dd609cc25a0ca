/**
 * Finds the SIP messages in a text log, and takes off what the logger has added. Start at {@code
 * LogReader}. It may use pipeline and audit.
 */
@NullMarked
package org.mcpttusage.trace.internal.log;

import org.jspecify.annotations.NullMarked;
