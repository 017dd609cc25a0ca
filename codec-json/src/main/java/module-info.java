/** The JSON form of the usage bodies, and of the procedures' snapshots. */
@org.jspecify.annotations.NullMarked
module org.mcpttusage.json {
  requires transitive org.mcpttusage.sip;
  requires org.mcpttusage.schemas;
  requires com.fasterxml.jackson.core;
  // Only UsageModule needs it.
  requires static com.fasterxml.jackson.databind;

  exports org.mcpttusage.json;
}
