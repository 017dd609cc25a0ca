/**
 * Reads the parts that accompany a usage body: the SDP and the info part. Start at {@code Sdp} and
 * {@code InfoPart}. It may use text.
 */
@NullMarked
package org.mcpttusage.sip.internal.body;

import org.jspecify.annotations.NullMarked;
