package org.mcpttusage.cli.output;

/** The exit statuses. A higher one outranks a lower. */
public final class Exit {
  public static final int CLEAN = 0;
  public static final int FOUND = 1;
  public static final int TROUBLE = 2;
  public static final int FAULT = 3;

  private Exit() {}
}
