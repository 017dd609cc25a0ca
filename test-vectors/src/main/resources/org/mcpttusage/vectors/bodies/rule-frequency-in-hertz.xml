<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <announcement>
    <TMGI>00000100F110</TMGI>
    <QCI>65</QCI>
    <frequency>2140000000</frequency>
    <mbms-service-areas>
      <mbms-service-area-id>0001</mbms-service-area-id>
    </mbms-service-areas>
  </announcement>
  <version>1</version>
</mcptt-mbms-usage-info>
