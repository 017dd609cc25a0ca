/** XML encryption, XML signatures and SRTCP, with keys that the host gives. */
@org.jspecify.annotations.NullMarked
module org.mcpttusage.protection {
  requires transitive org.mcpttusage.sip;
  requires java.xml.crypto;

  exports org.mcpttusage.protection;
}
