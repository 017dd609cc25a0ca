/** The mcptt-usage command. It exports nothing. */
@org.jspecify.annotations.NullMarked
module org.mcpttusage.cli {
  requires org.mcpttusage.sip;
  requires org.mcpttusage.schemas;
  requires com.fasterxml.jackson.core;
  requires info.picocli;

  opens org.mcpttusage.cli to
      info.picocli;
}
