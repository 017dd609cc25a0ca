package org.mcpttusage.schemas;

/** A row of services.xml: the names of one service's MBMS or MBS body. */
public record BodyNames(
    String service, String system, String rootName, String namespace, String rohc) {
  public String mediaType() {
    return "application/vnd.3gpp." + rootName + "+xml";
  }
}
