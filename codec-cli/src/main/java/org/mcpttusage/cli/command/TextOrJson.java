package org.mcpttusage.cli.command;

/** The values of {@code --format} for a command that has only these. */
enum TextOrJson {
  TEXT,
  JSON
}
