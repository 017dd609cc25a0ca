/** Identifiers, reports, findings and limits that the MBMS and MBS codecs share. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
@org.jspecify.annotations.NullMarked
module org.mcpttusage.core {
  requires static transitive org.jspecify;
  requires transitive java.xml;
  requires org.mcpttusage.schemas;
  requires com.ctc.wstx;
  requires org.codehaus.stax2;
  // Where it is on the module path, the JAXB API brings it in as a service provider.
  requires static org.glassfish.jaxb.runtime;

  exports org.mcpttusage.core;
  exports org.mcpttusage.core.internal.bind to
      org.mcpttusage.mbms,
      org.mcpttusage.mbs;
  exports org.mcpttusage.core.internal.check to
      org.mcpttusage.mbms,
      org.mcpttusage.mbs;
  exports org.mcpttusage.core.internal.codec to
      org.mcpttusage.testkit,
      org.mcpttusage.mbms,
      org.mcpttusage.mbs,
      org.mcpttusage.sip,
      org.mcpttusage.json,
      org.mcpttusage.trace;
  exports org.mcpttusage.core.internal.diff to
      org.mcpttusage.mbs,
      org.mcpttusage.subchannel,
      org.mcpttusage.sip,
      org.mcpttusage.trace;
  exports org.mcpttusage.core.internal.finding to
      org.mcpttusage.mbms,
      org.mcpttusage.mbs,
      org.mcpttusage.subchannel,
      org.mcpttusage.sip,
      org.mcpttusage.json,
      org.mcpttusage.trace,
      org.mcpttusage.testkit;
  exports org.mcpttusage.core.internal.tree to
      org.mcpttusage.testkit,
      org.mcpttusage.mbms,
      org.mcpttusage.mbs,
      org.mcpttusage.sip,
      org.mcpttusage.json,
      org.mcpttusage.trace;
  exports org.mcpttusage.core.internal.util to
      org.mcpttusage.protection,
      org.mcpttusage.mbms,
      org.mcpttusage.mbs,
      org.mcpttusage.subchannel,
      org.mcpttusage.sip,
      org.mcpttusage.json,
      org.mcpttusage.trace,
      org.mcpttusage.testkit;
  exports org.mcpttusage.core.internal.xml to
      org.mcpttusage.mbms,
      org.mcpttusage.mbs,
      org.mcpttusage.sip,
      org.mcpttusage.json,
      org.mcpttusage.trace,
      org.mcpttusage.testkit;
}
