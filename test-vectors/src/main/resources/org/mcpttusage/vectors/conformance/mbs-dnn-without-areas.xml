<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbs-usage-info xmlns="urn:3gpp:ns:mcpttMbsUsage:1.0">
  <announcement>
    <mbs-session-info>
      <mbs-session-id>00000100F110</mbs-session-id>
      <mbs-session-mode>multicast</mbs-session-mode>
      <mc-service-group-id>4711</mc-service-group-id>
      <multicast-mbs-session-related-info>
        <DNN>mcx.example</DNN>
      </multicast-mbs-session-related-info>
    </mbs-session-info>
  </announcement>
  <version>1</version>
</mcptt-mbs-usage-info>
