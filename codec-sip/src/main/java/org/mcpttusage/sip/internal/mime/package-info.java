/**
 * Finds the parts of a message and its end, and undoes content codings. Start at {@code Multipart}
 * and {@code MessageEnd}. It may use text.
 */
@NullMarked
package org.mcpttusage.sip.internal.mime;

import org.jspecify.annotations.NullMarked;
