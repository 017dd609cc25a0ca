/**
 * A trace written down so that it is judged the same when it is read again. Start at {@code
 * MessageCopy}, and at {@code ExportNote} for what a capture cannot say. It may use pipeline.
 */
@NullMarked
package org.mcpttusage.trace.internal.sharing.transcript;

import org.jspecify.annotations.NullMarked;
