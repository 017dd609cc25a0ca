/**
 * The RTCP header and the result of decoding, which traces need too. Start at {@code Rtcp}. It may
 * use codec-core.
 */
@NullMarked
package org.mcpttusage.subchannel.internal;

import org.jspecify.annotations.NullMarked;
