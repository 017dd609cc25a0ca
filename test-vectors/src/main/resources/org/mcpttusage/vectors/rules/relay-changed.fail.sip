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

--part
Content-Type: application/sdp
Content-Disposition: render

v=0
o=- 1 1 IN IP4 192.0.2.1
s=-
t=0 0
m=audio 9 RTP/AVP 97
c=IN IP4 0.0.0.0
a=rtcp-mux
a=rtcp:9
m=application 50010 udp MCPTT
c=IN IP4 232.1.1.1/16
--part
Content-Type: application/vnd.3gpp.mcptt-mbms-usage-info+xml

<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <announcement>
    <TMGI>00000100F110</TMGI>
    <QCI>65</QCI>
    <mbms-service-areas>
      <mbms-service-area-id>0001</mbms-service-area-id>
    </mbms-service-areas>
    <GPMS>2</GPMS>
    <report-suspension>true</report-suspension>
  </announcement>
  <version>1</version>
</mcptt-mbms-usage-info>
--part
Content-Type: application/vnd.3gpp.mcptt-info+xml

<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Normal">
<mcpttURI>sip:unit7@mcptt.example.org</mcpttURI>
</mcptt-request-uri></mcptt-Params></mcpttinfo>
--part--
MESSAGE sip:unit7@ims.example.org SIP/2.0
Via: SIP/2.0/UDP 203.0.113.5;branch=z9hG4bK2
Via: SIP/2.0/UDP 192.0.2.1;branch=z9hG4bK1
From: <sip:mbms@pf.example.org>;tag=1
To: <sip:unit7@ims.example.org>
Call-ID: example-1
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
P-Asserted-Identity: <sip:mbms@pf.example.org>
Content-Type: multipart/mixed;boundary=part

--part
Content-Type: application/sdp
Content-Disposition: render

v=0
o=- 1 1 IN IP4 192.0.2.1
s=-
t=0 0
m=audio 9 RTP/AVP 97
c=IN IP4 0.0.0.0
a=rtcp-mux
a=rtcp:9
m=application 50010 udp MCPTT
c=IN IP4 232.1.1.1/16
--part
Content-Type: application/vnd.3gpp.mcptt-mbms-usage-info+xml

<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <announcement>
    <TMGI>00000200F110</TMGI>
    <QCI>65</QCI>
    <mbms-service-areas>
      <mbms-service-area-id>0001</mbms-service-area-id>
    </mbms-service-areas>
    <GPMS>2</GPMS>
    <report-suspension>true</report-suspension>
  </announcement>
  <version>1</version>
</mcptt-mbms-usage-info>
--part
Content-Type: application/vnd.3gpp.mcptt-info+xml

<mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Normal">
<mcpttURI>sip:unit7@mcptt.example.org</mcpttURI>
</mcptt-request-uri></mcptt-Params></mcpttinfo>
--part--
