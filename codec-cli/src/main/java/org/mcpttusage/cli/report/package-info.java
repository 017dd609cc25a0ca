/**
 * The verdicts of "validate", and its text, JSON and JUnit formats. Start at {@code Report}. It may
 * use output and timeline.
 */
@NullMarked
package org.mcpttusage.cli.report;

import org.jspecify.annotations.NullMarked;
