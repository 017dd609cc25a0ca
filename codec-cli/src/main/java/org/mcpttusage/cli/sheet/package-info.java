/**
 * Prints the verdict of {@code qualify} as text, JSON or JUnit XML. Start at {@code SheetPrinter}.
 * It may use {@code output}.
 */
@NullMarked
package org.mcpttusage.cli.sheet;

import org.jspecify.annotations.NullMarked;
