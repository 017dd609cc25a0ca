<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbs-usage-info xmlns="urn:3gpp:ns:mcpttMbsUsage:1.0">
  <mbs-session-de-announcement-status>
    <mbs-session-de-announcement-status>not-deleting</mbs-session-de-announcement-status>
    <number-of-reported-sessions>2</number-of-reported-sessions>
    <deleted-mbs-session-id>00000100F110</deleted-mbs-session-id>
  </mbs-session-de-announcement-status>
  <version>1</version>
</mcptt-mbs-usage-info>
