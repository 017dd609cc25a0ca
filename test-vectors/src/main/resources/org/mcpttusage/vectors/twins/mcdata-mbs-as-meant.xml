<?xml version="1.0" encoding="UTF-8"?>
<mcdata-mbs-usage-info xmlns="urn:3gpp:ns:mcdataMbsUsage:1.0">
  <mbs-listening-status>
    <mbs-listening-status>listening</mbs-listening-status>
    <unicast-listening-status>not-listening</unicast-listening-status>
    <session-id>sip:call-42@cf.example.org;gr=a1</session-id>
    <mbs-session-id>00000100F110</mbs-session-id>
  </mbs-listening-status>
  <version>1</version>
</mcdata-mbs-usage-info>
