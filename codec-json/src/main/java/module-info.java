/** The JSON form of the usage bodies. */
@org.jspecify.annotations.NullMarked
module org.mcpttusage.json {
  requires transitive org.mcpttusage.mbs;
  requires org.mcpttusage.schemas;
  requires com.fasterxml.jackson.core;

  exports org.mcpttusage.json;
}
