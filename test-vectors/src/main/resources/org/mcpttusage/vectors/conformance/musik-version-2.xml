<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <version>2</version>
  <anyExt>
    <mbms-explicitMuSiK-download>
      <group>sip:fire-north@example.org</group>
    </mbms-explicitMuSiK-download>
  </anyExt>
</mcptt-mbms-usage-info>
