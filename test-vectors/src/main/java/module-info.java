/** Usage bodies and messages with their expected results, for testing any codec. */
@org.jspecify.annotations.NullMarked
open module org.mcpttusage.vectors {
  requires static transitive org.jspecify;

  exports org.mcpttusage.vectors;
}
