/**
 * The verdicts of "validate", and its text, JSON and JUnit formats. Start at {@code Report}. It may
 * use output.
 */
@NullMarked
package org.mcpttusage.cli.report;

import org.jspecify.annotations.NullMarked;
