MESSAGE sip:mbms@pf.example.org SIP/2.0
Via: SIP/2.0/UDP 127.0.0.1:46007;branch=z9hG4bK-8878-1-0
Max-Forwards: 70
From: <sip:unit7@ims.example.org>;tag=80969c48
To: <sip:mbms@pf.example.org>
Call-ID: 1-8878@127.0.0.1
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
P-Preferred-Identity: <sip:unit7@ims.example.org>
Content-Type: multipart/mixed;boundary=usage-boundary
Content-Length:   794

--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-mbms-usage-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0"><mbms-suspension-status><mbms-suspension-status>suspending</mbms-suspension-status><number-of-reported-bearers>2</number-of-reported-bearers><suspended-TMGI>00000100F110</suspended-TMGI><other-TMGI>00000200F110</other-TMGI></mbms-suspension-status><version>1</version></mcptt-mbms-usage-info>
--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Normal"><mcpttURI>sip:unit7@mcptt.example.org</mcpttURI></mcptt-request-uri></mcptt-Params></mcpttinfo>
--usage-boundary--
