MESSAGE sip:mbms@pf.example.org SIP/2.0
Via: SIP/2.0/UDP 127.0.0.1:45169;branch=z9hG4bK-9131-1-0
Max-Forwards: 70
From: <sip:unit7@ims.example.org>;tag=cbe41334
To: <sip:mbms@pf.example.org>
Call-ID: 1-9131@127.0.0.1
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
P-Preferred-Identity: <sip:unit7@ims.example.org>
Content-Type: multipart/mixed;boundary=usage-boundary
Content-Length:   782

--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-mbs-usage-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcptt-mbs-usage-info xmlns="urn:3gpp:ns:mcpttMbsUsage:1.0"><ue-session-join-notification><mbs-multicast-joining-status>ue-session-leave</mbs-multicast-joining-status><mbs-session-id>00000100F110</mbs-session-id><session-id>sip:call-42@cf.example.org;gr=a1</session-id></ue-session-join-notification><version>1</version></mcptt-mbs-usage-info>
--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Normal"><mcpttURI>sip:unit7@mcptt.example.org</mcpttURI></mcptt-request-uri></mcptt-Params></mcpttinfo>
--usage-boundary--
