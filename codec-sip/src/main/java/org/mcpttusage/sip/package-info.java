/**
 * Reads, checks and builds the SIP MESSAGE requests of 3GPP TS 24.379 clauses 14 and 14B. It opens
 * no socket and works beside any SIP stack. Start at {@link org.mcpttusage.sip.SipReader} and
 * {@link org.mcpttusage.sip.UsageRequest}.
 */
@NullMarked
package org.mcpttusage.sip;

import org.jspecify.annotations.NullMarked;
