package org.mcpttusage.cli;

/** The exit statuses. A higher one outranks a lower. */
final class Exit {
  static final int CLEAN = 0;
  static final int FOUND = 1;
  static final int TROUBLE = 2;
  static final int FAULT = 3;

  private Exit() {}
}
