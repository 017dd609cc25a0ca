/**
 * The command that writes bodies, messages and packets from JSON. Start at {@code EncodeCommand}.
 * It may use what the commands share.
 */
@NullMarked
package org.mcpttusage.cli.command.encode;

import org.jspecify.annotations.NullMarked;
