MESSAGE sip:unit7@ims.example.org SIP/2.0
Via: SIP/2.0/UDP 192.0.2.1:5060;branch=z9hG4bKf4dc064bac0947f0924a7a6c
Max-Forwards: 70
From: <sip:mbms@pf.example.org>;tag=6a102d13
To: <sip:unit7@ims.example.org>
Call-ID: f4dc064bac0947f0924a7a6c6a102d13
CSeq: 1 MESSAGE
Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
P-Asserted-Identity: <sip:mbms@pf.example.org>
Content-Type: multipart/mixed;boundary=usage-boundary
Content-Length: 2441

--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-mbms-usage-info+xml
Content-ID: <1.7f3a@pf.example.org>

<?xml version="1.0" encoding="UTF-8"?><mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0"><announcement><TMGI>00000100F110</TMGI></announcement><version>1</version></mcptt-mbms-usage-info>
--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-info+xml
Content-ID: <2.7f3a@pf.example.org>

<?xml version="1.0" encoding="UTF-8"?><mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Encrypted">
<EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#" Type="http://www.w3.org/2001/04/xmlenc#Content"><EncryptionMethod Algorithm="http://www.w3.org/2009/xmlenc11#aes128-gcm"/><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><KeyName>KhHOBw==</KeyName></KeyInfo>
<CipherData><CipherValue>l4qoa6KFaCdPuAd0CwHyB2285suaDC7BADGdRhiqSmlsWsAxIXZDrkwergjccYb99sjQwVjNIWuUFDs50nU+0OOHVi/MYqglt+VZeg==</CipherValue></CipherData></EncryptedData></mcptt-request-uri></mcptt-Params></mcpttinfo>
--usage-boundary
Content-Type: application/vnd.3gpp.mcptt-signed+xml
Content-ID: <3.7f3a@pf.example.org>

<?xml version="1.0" encoding="UTF-8"?><signatures xmlns="urn:3gpp:ns:mcpttSignedDoc:1.0">
<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo><CanonicalizationMethod Algorithm="http://www.w3.org/TR/2001/REC-xml-c14n-20010315"/><SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#hmac-sha256"/><Reference URI="cid:1.7f3a@pf.example.org"><DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><DigestValue>Em1i2Jo9ZsQuy9ToCQsS09frjmkjYaTg05xyhWce5bs=</DigestValue></Reference></SignedInfo>
<SignatureValue>YBTK7sBwLAPRzuHZddcetHoEkUuFRhXuF5n1RSG3U5Q=</SignatureValue><KeyInfo><KeyName>KhHOBw==</KeyName></KeyInfo></Signature>
<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo><CanonicalizationMethod Algorithm="http://www.w3.org/TR/2001/REC-xml-c14n-20010315"/><SignatureMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#hmac-sha256"/><Reference URI="cid:2.7f3a@pf.example.org"><DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/><DigestValue>tNYlAYeqKVp5vFhHn6jpbhDOwAWot++AIVeyaiAqwOQ=</DigestValue></Reference></SignedInfo>
<SignatureValue>ocs0dTJ8AJXSgM+No0Pi06QoCui3DdEjm4vjp8M9gYQ=</SignatureValue><KeyInfo><KeyName>KhHOBw==</KeyName></KeyInfo></Signature></signatures>
--usage-boundary--
