<?xml version="1.0" encoding="UTF-8"?>
<!--
  The names in which the services' bodies differ. A root is STEM-SYSTEM-usage-info, in the namespace
  urn:3gpp:ns:STEMSystemUsage:1.0. The build derives each XSD but MCPTT's from this list.
  Of two rows for one service and system, both are read and the first is written.
-->
<services>
  <body service="mcptt" system="mbms" stem="mcptt" rohc="mcptt-mbms-rohc"/>
  <body service="mcptt" system="mbs" stem="mcptt" rohc="mcptt-mbs-rohc"/>
  <body service="mcvideo" system="mbms" stem="mcvideo" rohc="mcvid-mbms-rohc"/>
  <body service="mcvideo" system="mbs" stem="mcvideo" rohc="mcvideo-mbs-rohc"/>
  <body service="mcdata" system="mbms" stem="mcdata" rohc="mcdata-mbms-rohc"/>
  <body service="mcdata" system="mbs" stem="mvdata" rohc="mvdata-mbs-rohc"/>
  <body service="mcdata" system="mbs" stem="mcdata" rohc="mcdata-mbs-rohc"/>
</services>
