/** Reads and judges captures, logs and folders. */
@org.jspecify.annotations.NullMarked
module org.mcpttusage.trace {
  requires transitive org.mcpttusage.sip;

  exports org.mcpttusage.trace;
}
