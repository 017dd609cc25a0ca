/**
 * The MBMS (4G) usage body of 3GPP TS 24.379 clause F.2. Start at {@link
 * org.mcpttusage.mbms.MbmsCodec}.
 */
@NullMarked
package org.mcpttusage.mbms;

import org.jspecify.annotations.NullMarked;
