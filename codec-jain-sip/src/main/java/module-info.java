/** The client's and the server's procedures on the JAIN-SIP stack. */
@SuppressWarnings("requires-automatic") // The stack has no module descriptor.
@org.jspecify.annotations.NullMarked
module org.mcpttusage.jainsip {
  requires transitive org.mcpttusage.sip;
  requires jain.sip.ri;

  exports org.mcpttusage.jainsip;
}
