/**
 * Link headers, tunnels and capture agents' formats, each as one small dissector. Start at {@code
 * Vlan}. It may use packet, dissect and ip.
 */
@NullMarked
package org.mcpttusage.trace.internal.capture.link;

import org.jspecify.annotations.NullMarked;
