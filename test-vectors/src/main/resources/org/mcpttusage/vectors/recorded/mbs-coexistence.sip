MESSAGE sip:unit7@ims.example.org SIP/2.0
Via: SIP/2.0/UDP 127.0.0.1:38171;branch=z9hG4bK-9016-1-0
Max-Forwards: 70
From: <sip:mbms@pf.example.org>;tag=5335bc2c
To: <sip:unit7@ims.example.org>
Call-ID: 1-9016@127.0.0.1
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
P-Asserted-Identity: <sip:mbms@pf.example.org>
Content-Type: multipart/mixed;boundary=usage-boundary
Content-Length:  1798

--usage-boundary
Content-Type: application/sdp
Content-Disposition: render

v=0
o=- 1 1 IN IP4 192.0.2.1
s=-
t=0 0
m=audio 9 RTP/AVP 97
c=IN IP4 0.0.0.0
a=rtpmap:97 AMR-WB/16000
a=rtcp-mux
a=rtcp:9
m=application 50010 udp MCPTT
c=IN IP4 232.1.1.1/255

--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-mbs-usage-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcptt-mbs-usage-info xmlns="urn:3gpp:ns:mcpttMbsUsage:1.0"><announcement><mbs-session-info><mbs-session-id>00000100F110</mbs-session-id><mbs-session-mode>broadcast</mbs-session-mode><mc-service-group-id>4711</mc-service-group-id><frequency>9310</frequency><GPMS>2</GPMS><mbs-service-areas><mbs-service-area-id>0001</mbs-service-area-id><mbs-service-area-id>00A2</mbs-service-area-id></mbs-service-areas><multicast-mbs-session-related-info/><mbs-fsa-id>0000A1</mbs-fsa-id><mbs-session-de-announcement-acknowledgement>true</mbs-session-de-announcement-acknowledgement></mbs-session-info><eMBMS-bearer-info><TMGI>00000200F110</TMGI><Alternative-TMGI><Alternative-TMGI-id>A1B2C3130014</Alternative-TMGI-id></Alternative-TMGI><QCI>65</QCI><frequency>9310</frequency><mbms-service-areas><mbms-service-area-id>0001</mbms-service-area-id><mbms-service-area-id>00A2</mbms-service-area-id></mbms-service-areas><GPMS>2</GPMS><report-suspension>true</report-suspension><anyExt><mcptt-mbs-rohc/><max-cid>15</max-cid></anyExt></eMBMS-bearer-info></announcement><version>1</version></mcptt-mbs-usage-info>
--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-info+xml

<?xml version="1.0" encoding="UTF-8"?><mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Normal"><mcpttURI>sip:unit7@mcptt.example.org</mcpttURI></mcptt-request-uri></mcptt-Params></mcpttinfo>
--usage-boundary--
