/** The XSDs and what is generated from them. Nothing here is API. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
@org.jspecify.annotations.NullMarked
module org.mcpttusage.schemas {
  requires static transitive org.jspecify;
  requires transitive java.xml;
  requires transitive jakarta.xml.bind;

  exports org.mcpttusage.schemas to
      org.mcpttusage.core,
      org.mcpttusage.mbms,
      org.mcpttusage.mbs,
      org.mcpttusage.json,
      org.mcpttusage.testkit;
  exports org.mcpttusage.schemas.generated to
      org.mcpttusage.core,
      org.mcpttusage.mbms,
      org.mcpttusage.testkit;
  exports org.mcpttusage.schemas.generated.early to
      org.mcpttusage.mbms;
  exports org.mcpttusage.schemas.generated.mbms to
      org.mcpttusage.mbms;
  exports org.mcpttusage.schemas.generated.mbs to
      org.mcpttusage.mbs;

  opens org.mcpttusage.schemas to
      jakarta.xml.bind,
      org.glassfish.jaxb.core,
      org.glassfish.jaxb.runtime;
  opens org.mcpttusage.schemas.generated.early to
      jakarta.xml.bind,
      org.glassfish.jaxb.core,
      org.glassfish.jaxb.runtime;
  opens org.mcpttusage.schemas.generated.mbms to
      jakarta.xml.bind,
      org.glassfish.jaxb.core,
      org.glassfish.jaxb.runtime;
  opens org.mcpttusage.schemas.generated.mbs to
      jakarta.xml.bind,
      org.glassfish.jaxb.core,
      org.glassfish.jaxb.runtime;
}
