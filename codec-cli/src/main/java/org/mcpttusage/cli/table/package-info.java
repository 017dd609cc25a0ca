/**
 * The tables of {@code map}, as a spreadsheet saves them. Start at {@code SessionTable}. This
 * package uses only the library.
 */
@org.jspecify.annotations.NullMarked
package org.mcpttusage.cli.table;
