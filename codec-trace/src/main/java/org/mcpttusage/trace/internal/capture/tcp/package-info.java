/**
 * Puts TCP streams in order, and cuts them into SIP messages or WebSocket and HEP records. Start at
 * {@code TcpLayer}. It may use packet, dissect and link.
 */
@NullMarked
package org.mcpttusage.trace.internal.capture.tcp;

import org.jspecify.annotations.NullMarked;
