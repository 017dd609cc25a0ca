/** The MBMS usage body of 3GPP TS 24.379 clause F.2. */
@SuppressWarnings("module") // The module that it exports to is built after it.
@org.jspecify.annotations.NullMarked
module org.mcpttusage.mbms {
  requires transitive org.mcpttusage.core;
  requires org.mcpttusage.schemas;

  exports org.mcpttusage.mbms;
  exports org.mcpttusage.mbms.internal to
      org.mcpttusage.mbs;
}
