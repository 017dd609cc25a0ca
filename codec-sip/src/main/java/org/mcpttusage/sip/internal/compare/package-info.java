/**
 * Reduces a message to the values that a comparison looks at. Start at {@code MessageMeaning}. It
 * may use message, body, mime and text.
 */
@NullMarked
package org.mcpttusage.sip.internal.compare;

import org.jspecify.annotations.NullMarked;
