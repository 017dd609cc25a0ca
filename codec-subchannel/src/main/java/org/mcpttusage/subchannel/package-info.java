/**
 * The packets that say which call is on a bearer: 3GPP TS 24.380 clause 8.4, whose clause numbers
 * these are, TS 24.581 clause 9.3 and TS 24.582 clause 11.2. The MBS coding is second-hand. Start
 * at {@link org.mcpttusage.subchannel.SubchannelCodec}.
 */
@NullMarked
package org.mcpttusage.subchannel;

import org.jspecify.annotations.NullMarked;
