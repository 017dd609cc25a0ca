MESSAGE sip:unit7@ims.example.org SIP/2.0
Via: SIP/2.0/UDP 192.0.2.1;branch=z9hG4bK1
From: <sip:mbms@pf.example.org>;tag=1
To: <sip:unit7@ims.example.org>
Call-ID: example-1
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcvideo";require;explicit
P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcvideo
P-Asserted-Identity: <sip:mbms@pf.example.org>
Content-Type: multipart/mixed;boundary=part

--part
Content-Type: application/sdp
Content-Disposition: render

v=0
o=- 1 1 IN IP4 192.0.2.1
s=-
t=0 0
a=FEC-OTI-extension:0 ACAEAA==
m=video 9 RTP/AVP 96
c=IN IP4 0.0.0.0
a=rtcp-mux
a=rtcp:9
a=FEC:0
m=application 50010 udp MCVideo
c=IN IP4 232.1.1.1/16
m=application 9 UDP/MBMS-REPAIR *
c=IN IP4 0.0.0.0
a=FEC:0
--part
Content-Type: application/vnd.3gpp.mcvideo-mbms-usage-info+xml

<mcvideo-mbms-usage-info xmlns="urn:3gpp:ns:mcvideoMbmsUsage:1.0">
  <announcement>
    <TMGI>00000100F110</TMGI>
    <QCI>65</QCI>
    <frequency>6300</frequency>
    <mbms-service-areas>
      <mbms-service-area-id>0001</mbms-service-area-id>
    </mbms-service-areas>
    <GPMS>2</GPMS>
  </announcement>
  <version>1</version>
</mcvideo-mbms-usage-info>
--part
Content-Type: application/vnd.3gpp.mcvideo-info+xml

<mcvideoinfo xmlns="urn:3gpp:ns:mcvideoInfo:1.0"><mcvideo-Params><mcvideo-request-uri type="Normal">
<mcvideoURI>sip:unit7@mcptt.example.org</mcvideoURI>
</mcvideo-request-uri></mcvideo-Params></mcvideoinfo>
--part--
