/** A user's module. */
module org.mcpttusage.consumer {
  requires org.mcpttusage.sip;
}
