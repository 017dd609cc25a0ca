/**
 * IP with its fragments and null ESP, and the transports UDP and SCTP. Start at {@code Ip}. It may
 * use packet and dissect.
 */
@NullMarked
package org.mcpttusage.trace.internal.capture.ip;

import org.jspecify.annotations.NullMarked;
