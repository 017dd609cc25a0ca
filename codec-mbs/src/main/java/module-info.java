/** The MBS usage body of 3GPP TS 24.379 clause F.2A, and all that spans both bodies. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
@org.jspecify.annotations.NullMarked
module org.mcpttusage.mbs {
  requires transitive org.mcpttusage.mbms;
  requires org.mcpttusage.schemas;

  exports org.mcpttusage.mbs;
  exports org.mcpttusage.mbs.internal to
      org.mcpttusage.testkit,
      org.mcpttusage.sip,
      org.mcpttusage.json,
      org.mcpttusage.trace;
}
