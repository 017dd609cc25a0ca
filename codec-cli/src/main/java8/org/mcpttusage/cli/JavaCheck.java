package org.mcpttusage.cli;

/**
 * The jar's entry point. It is compiled for Java 8, so that it can tell an old Java what is needed.
 */
public final class JavaCheck {
  private JavaCheck() {}

  public static void main(String[] args) {
    String version = System.getProperty("java.specification.version");
    if (Double.parseDouble(version) < 17) {
      System.err.println(
          "mcptt-usage: Java 17 or later is needed, and this is Java "
              + version
              + "; set JAVA_HOME to a newer one");
      System.exit(3);
    }
    Main.main(args);
  }
}
