/** Tests another codec or a device, and gives Java tests generators and assertions. */
@org.jspecify.annotations.NullMarked
module org.mcpttusage.testkit {
  requires transitive org.mcpttusage.trace;
  requires org.mcpttusage.json;
  requires org.mcpttusage.schemas;
  // Only Play needs the SIP stack.
  requires static org.mcpttusage.jainsip;
  // Not transitive, or a user of one would need all three to compile.
  requires static net.jqwik.api;
  requires static org.assertj.core;
  requires static org.junit.jupiter.api;

  exports org.mcpttusage.testkit;
}
