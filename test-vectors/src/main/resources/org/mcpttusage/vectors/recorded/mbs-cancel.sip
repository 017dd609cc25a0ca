MESSAGE sip:unit7@ims.example.org SIP/2.0
Via: SIP/2.0/UDP 127.0.0.1:39589;branch=z9hG4bK-9039-1-0
Max-Forwards: 70
From: <sip:mbms@pf.example.org>;tag=c28c5076
To: <sip:unit7@ims.example.org>
Call-ID: 1-9039@127.0.0.1
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
P-Asserted-Identity: <sip:mbms@pf.example.org>
Content-Type: multipart/mixed;boundary=usage-boundary
Content-Length:   736

--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-mbs-usage-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcptt-mbs-usage-info xmlns="urn:3gpp:ns:mcpttMbsUsage:1.0"><announcement><mbs-session-info><mbs-session-id>00000100F110</mbs-session-id><mbs-session-mode>broadcast</mbs-session-mode><multicast-mbs-session-related-info/></mbs-session-info></announcement><version>1</version></mcptt-mbs-usage-info>
--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Normal"><mcpttURI>sip:unit7@mcptt.example.org</mcpttURI></mcptt-request-uri></mcptt-Params></mcpttinfo>
--usage-boundary--
