<?xml version="1.0" encoding="UTF-8"?>
<mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
  <version>1</version>
  <anyExt>
    <mbms-explicitMuSiK-download>
      <group><EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#"><CipherData><CipherValue>QUJDREVG</CipherValue></CipherData></EncryptedData></group>
    </mbms-explicitMuSiK-download>
  </anyExt>
</mcptt-mbms-usage-info>
