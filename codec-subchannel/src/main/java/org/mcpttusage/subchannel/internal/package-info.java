/**
 * The RTCP header, the packets' names, a call's streams and the result of decoding, which JSON, the
 * procedures and traces need too. Start at {@code Rtcp}. It may use codec-core.
 */
@NullMarked
package org.mcpttusage.subchannel.internal;

import org.jspecify.annotations.NullMarked;
