<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <mbms-listening-status>
    <mbms-listening-status>listening</mbms-listening-status>
    <session-id>sip:call-42@cf.example.org</session-id>
    <TGMI>00000100F110</TGMI>
  </mbms-listening-status>
  <version>1</version>
</mcptt-mbms-usage-info>
