MESSAGE sip:mbms@pf.example.org SIP/2.0
Via: SIP/2.0/UDP 192.0.2.7;branch=z9hG4bK1
From: <sip:unit7@ims.example.org>;tag=1
To: <sip:mbms@pf.example.org>
Call-ID: example-1
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Preferred-Identity: <sip:unit7@ims.example.org>
Content-Type: multipart/mixed;boundary=part

--part
Content-Type: application/vnd.3gpp.mcptt-mbs-usage-info+xml

<mcptt-mbs-usage-info xmlns="urn:3gpp:ns:mcpttMbsUsage:1.0">
  <ue-session-join-notification>
    <mbs-multicast-joining-status>ue-session-join</mbs-multicast-joining-status>
    <mbs-session-id>00000100F110</mbs-session-id>
  </ue-session-join-notification>
  <version>1</version>
</mcptt-mbs-usage-info>
--part
Content-Type: application/vnd.3gpp.mcptt-info+xml

<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Normal">
<mcpttURI>sip:unit7@mcptt.example.org</mcpttURI>
</mcptt-request-uri></mcptt-Params></mcpttinfo>
--part--
