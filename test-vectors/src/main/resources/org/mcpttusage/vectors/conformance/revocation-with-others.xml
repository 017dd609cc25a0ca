<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <mbms-suspension-status>
    <mbms-suspension-status>not-suspending</mbms-suspension-status>
    <number-of-reported-bearers>2</number-of-reported-bearers>
    <suspended-TMGI>00000100F110</suspended-TMGI>
    <other-TMGI>00000200F110</other-TMGI>
  </mbms-suspension-status>
  <version>1</version>
</mcptt-mbms-usage-info>
