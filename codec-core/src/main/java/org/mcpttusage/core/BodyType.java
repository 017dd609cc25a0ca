package org.mcpttusage.core;

/** The kinds of usage body. Later releases may add kinds, so give a switch over it a default. */
public enum BodyType {
  /** The 4G body of clause F.2. */
  MBMS("mcptt-mbms-usage-info", "urn:3gpp:ns:mcpttMbmsUsage:1.0"),
  /** The 5G body of clause F.2A. */
  MBS("mcptt-mbs-usage-info", "urn:3gpp:ns:mcpttMbsUsage:1.0");

  private final String rootName;
  private final String namespace;
  private final String mediaType;

  BodyType(String rootName, String namespace) {
    this.rootName = rootName;
    this.namespace = namespace;
    this.mediaType = "application/vnd.3gpp." + rootName + "+xml";
  }

  /** The local name of the root element in MCPTT. {@code Service} gives each service's names. */
  public String rootName() {
    return rootName;
  }

  /** The XML namespace of the body's elements in MCPTT. */
  public String namespace() {
    return namespace;
  }

  /** The value for a Content-Type header in MCPTT. */
  public String mediaType() {
    return mediaType;
  }
}
