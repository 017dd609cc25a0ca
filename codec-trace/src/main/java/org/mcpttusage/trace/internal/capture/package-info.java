/**
 * Reads a capture: numbers its frames, and holds the table of dissectors. Start at {@code
 * CaptureReader} and {@code DissectorTable}. It may use pipeline, audit, transcript and its own
 * subpackages.
 */
@NullMarked
package org.mcpttusage.trace.internal.capture;

import org.jspecify.annotations.NullMarked;
