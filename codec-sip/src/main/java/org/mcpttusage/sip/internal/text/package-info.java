/**
 * The syntax of SIP text: start lines, header fields, and the signs of a usage body in raw bytes.
 * Start at {@code StartLine} and {@code Headers}. It may use codec-core.
 */
@NullMarked
package org.mcpttusage.sip.internal.text;

import org.jspecify.annotations.NullMarked;
