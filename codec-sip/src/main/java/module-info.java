/**
 * The SIP MESSAGE requests that carry usage bodies, and the procedures that send and receive them.
 */
@SuppressWarnings("module") // The modules that it exports to are built after it.
@org.jspecify.annotations.NullMarked
module org.mcpttusage.sip {
  requires transitive org.mcpttusage.mbs;
  requires transitive org.mcpttusage.subchannel;

  exports org.mcpttusage.sip;
  exports org.mcpttusage.sip.procedure;
  exports org.mcpttusage.sip.internal.body to
      org.mcpttusage.trace,
      org.mcpttusage.testkit;
  exports org.mcpttusage.sip.internal.compare to
      org.mcpttusage.trace;
  exports org.mcpttusage.sip.internal.message to
      org.mcpttusage.jainsip,
      org.mcpttusage.trace,
      org.mcpttusage.testkit;
  exports org.mcpttusage.sip.internal.mime to
      org.mcpttusage.trace;
  exports org.mcpttusage.sip.internal.report to
      org.mcpttusage.trace,
      org.mcpttusage.testkit;
  exports org.mcpttusage.sip.internal.text to
      org.mcpttusage.protection,
      org.mcpttusage.jainsip,
      org.mcpttusage.trace;
  exports org.mcpttusage.sip.internal.write to
      org.mcpttusage.trace;
}
