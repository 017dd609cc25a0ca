/**
 * The command that plays a plan against a live device. Start at {@code PlayCommand}. It may use
 * validate, which gives its verdict.
 */
@NullMarked
package org.mcpttusage.cli.command.play;

import org.jspecify.annotations.NullMarked;
