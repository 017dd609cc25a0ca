<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <mbms-suspension-status>
    <mbms-suspension-status>not-suspending</mbms-suspension-status>
    <number-of-reported-bearers>0</number-of-reported-bearers>
  </mbms-suspension-status>
  <version>1</version>
</mcptt-mbms-usage-info>
