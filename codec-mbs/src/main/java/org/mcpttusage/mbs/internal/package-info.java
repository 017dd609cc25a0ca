/**
 * The MBS body's rules, its conversion between bindings and model, and the codec of all bodies.
 * Start at {@code MbsFormat} and {@code AllFormats}. It may use codec-mbms, codec-core and the
 * schemas.
 */
@NullMarked
package org.mcpttusage.mbs.internal;

import org.jspecify.annotations.NullMarked;
