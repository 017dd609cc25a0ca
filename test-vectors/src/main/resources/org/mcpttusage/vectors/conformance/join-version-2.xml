<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbs-usage-info xmlns="urn:3gpp:ns:mcpttMbsUsage:1.0">
  <ue-session-join-notification>
    <mbs-multicast-joining-status>ue-session-join</mbs-multicast-joining-status>
    <mbs-session-id>00000100F110</mbs-session-id>
  </ue-session-join-notification>
  <version>2</version>
</mcptt-mbs-usage-info>
