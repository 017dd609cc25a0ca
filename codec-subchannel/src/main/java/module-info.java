/**
 * The subchannel control packets of 3GPP TS 24.380 clause 8.4, and their counterparts in MBS,
 * MCVideo and MCData.
 */
@SuppressWarnings("module") // The modules that it exports to are built after it.
@org.jspecify.annotations.NullMarked
module org.mcpttusage.subchannel {
  requires transitive org.mcpttusage.core;

  exports org.mcpttusage.subchannel;
  exports org.mcpttusage.subchannel.internal to
      org.mcpttusage.sip,
      org.mcpttusage.json,
      org.mcpttusage.trace;
}
