/**
 * The MBMS body's rules, its conversion between bindings and model, and its early dialects. Start
 * at {@code MbmsFormat}. It may use codec-core and the schemas.
 */
@NullMarked
package org.mcpttusage.mbms.internal;

import org.jspecify.annotations.NullMarked;
