/**
 * Runs the steps of decoding and encoding, for any body type and service. Start at {@code
 * BodyCodec}. It may use every other package of this module.
 */
@NullMarked
package org.mcpttusage.core.internal.codec;

import org.jspecify.annotations.NullMarked;
