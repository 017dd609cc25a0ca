<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <announcement>
    <TMGI>00000100F110</TMGI>
    <QCI>65</QCI>
    <frequency>2100</frequency>
    <mbms-service-areas>01000100A2</mbms-service-areas>
  </announcement>
  <GPMS>2</GPMS>
  <version>1</version>
</mcptt-mbms-usage-info>
