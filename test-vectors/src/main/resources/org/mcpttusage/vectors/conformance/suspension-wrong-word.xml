<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <mbms-suspension-status>
    <mbms-suspension-status>suspended</mbms-suspension-status>
    <number-of-reported-bearers>1</number-of-reported-bearers>
    <suspended-TMGI>00000100F110</suspended-TMGI>
  </mbms-suspension-status>
  <version>1</version>
</mcptt-mbms-usage-info>
