MESSAGE sip:mbms@pf.example.org SIP/2.0
Via: SIP/2.0/UDP 127.0.0.1:42489;branch=z9hG4bK-8832-1-0
Max-Forwards: 70
From: <sip:unit7@ims.example.org>;tag=19af85ad
To: <sip:mbms@pf.example.org>
Call-ID: 1-8832@127.0.0.1
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
P-Preferred-Identity: <sip:unit7@ims.example.org>
Content-Type: multipart/mixed;boundary=usage-boundary
Content-Length:   798

--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-mbms-usage-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0"><mbms-listening-status><mbms-listening-status>listening</mbms-listening-status><session-id>sip:call-42@cf.example.org;gr=a1</session-id><TMGI>00000100F110</TMGI><anyExt><mbms-reception-quality>4</mbms-reception-quality></anyExt></mbms-listening-status><version>1</version></mcptt-mbms-usage-info>
--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Normal"><mcpttURI>sip:unit7@mcptt.example.org</mcpttURI></mcptt-request-uri></mcptt-Params></mcpttinfo>
--usage-boundary--
