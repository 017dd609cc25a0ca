INFO sip:mbms@pf.example.org SIP/2.0
Via: SIP/2.0/UDP 192.0.2.7;branch=z9hG4bK1
From: <sip:unit7@ims.example.org>;tag=1
To: <sip:mbms@pf.example.org>
Call-ID: example-1
CSeq: 1 INFO
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
P-Preferred-Identity: <sip:unit7@ims.example.org>
Content-Type: multipart/mixed;boundary=part

--part
Content-Type: application/vnd.3gpp.mcptt-mbms-usage-info+xml

<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <mbms-listening-status>
    <mbms-listening-status>listening</mbms-listening-status>
    <session-id>sip:call-42@cf.example.org</session-id>
    <TMGI>00000100F110</TMGI>
  </mbms-listening-status>
  <version>1</version>
</mcptt-mbms-usage-info>
--part
Content-Type: application/vnd.3gpp.mcptt-info+xml

<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Normal">
<mcpttURI>sip:unit7@mcptt.example.org</mcpttURI>
</mcptt-request-uri></mcptt-Params></mcpttinfo>
--part--
