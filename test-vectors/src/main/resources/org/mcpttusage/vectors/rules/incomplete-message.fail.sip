MESSAGE sip:unit7@ims.example.org SIP/2.0
Via: SIP/2.0/UDP 192.0.2.1;branch=z9hG4bK1
From: <sip:mbms@pf.example.org>;tag=1
To: <sip:unit7@ims.example.org>
Call-ID: example-1
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
P-Asserted-Identity: <sip:mbms@pf.example.org>
Content-Type: multipart/mixed;boundary=part
Content-Length: 896

--part
Content-Type: application/sdp
Content-Disposition: render

v=0
o=- 1 1 IN IP4 192.0.2.1
s=-
t=0 0
