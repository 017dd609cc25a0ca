<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <announcement>
    <TMGI>1A006B00F110</TMGI>
    <QCI>65</QCI>
    <mbms-service-areas>00</mbms-service-areas>
  </announcement>
  <version>1</version>
</mcptt-mbms-usage-info>
