/**
 * The MBS (5G) usage body of 3GPP TS 24.379 clause F.2A, and what spans both bodies: decoding
 * either, mapping by clause L.3.4, and comparing. Start at {@link org.mcpttusage.mbs.MbsCodec}.
 */
@NullMarked
package org.mcpttusage.mbs;

import org.jspecify.annotations.NullMarked;
