/** The subchannel control packets of 3GPP TS 24.380 clause 8.4, and their MBS counterparts. */
@SuppressWarnings("module") // The module that it exports to is built after it.
@org.jspecify.annotations.NullMarked
module org.mcpttusage.subchannel {
  requires transitive org.mcpttusage.core;

  exports org.mcpttusage.subchannel;
  exports org.mcpttusage.subchannel.internal to
      org.mcpttusage.trace;
}
