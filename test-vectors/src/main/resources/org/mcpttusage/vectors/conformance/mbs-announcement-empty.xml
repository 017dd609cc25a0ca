<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbs-usage-info xmlns="urn:3gpp:ns:mcpttMbsUsage:1.0">
  <announcement>
  </announcement>
  <version>1</version>
</mcptt-mbs-usage-info>
