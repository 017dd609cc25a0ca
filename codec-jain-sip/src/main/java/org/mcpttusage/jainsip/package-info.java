/**
 * The procedures on a real SIP stack. Open a {@link org.mcpttusage.jainsip.SipEndpoint}, and start
 * a {@link org.mcpttusage.jainsip.JainSipServer} or a {@link org.mcpttusage.jainsip.JainSipClient}
 * on it. No other package uses JAIN-SIP, and none of its types is in the API.
 */
@org.jspecify.annotations.NullMarked
package org.mcpttusage.jainsip;
