/**
 * Lays out a new request, and rewrites the parts of one that was read. Start at {@code RequestKind}
 * and {@code MessageEditor}. It may use message, body, mime and text.
 */
@NullMarked
package org.mcpttusage.sip.internal.write;

import org.jspecify.annotations.NullMarked;
