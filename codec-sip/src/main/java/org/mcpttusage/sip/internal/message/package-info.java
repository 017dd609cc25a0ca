/**
 * Parses one SIP message and checks its header fields and parts against each other. Start at {@code
 * MessageParser}. It may use text, mime and body.
 */
@NullMarked
package org.mcpttusage.sip.internal.message;

import org.jspecify.annotations.NullMarked;
