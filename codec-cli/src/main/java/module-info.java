/** The mcptt-usage command. It exports nothing. */
@org.jspecify.annotations.NullMarked
module org.mcpttusage.cli {
  requires org.mcpttusage.json;
  requires org.mcpttusage.testkit;
  requires org.mcpttusage.trace;
  requires com.fasterxml.jackson.core;
  requires info.picocli;
  requires org.apache.commons.csv;

  opens org.mcpttusage.cli.command to
      info.picocli;
  opens org.mcpttusage.cli.command.encode to
      info.picocli;
  opens org.mcpttusage.cli.command.map to
      info.picocli;
  opens org.mcpttusage.cli.command.play to
      info.picocli;
  opens org.mcpttusage.cli.command.validate to
      info.picocli;
  opens org.mcpttusage.cli to
      info.picocli;
}
