package org.mcpttusage.core;

import org.mcpttusage.schemas.BodyNames;
import org.mcpttusage.schemas.generated.Vocabularies;

/**
 * The mission-critical services, whose usage bodies differ only in names. Later releases may add
 * services, so give a switch over it a default.
 */
public enum Service {
  /** Push-to-talk: TS 24.379. */
  MCPTT("mcptt", "MCPTT"),
  /** Video: TS 24.281. The names of its MBS body are second-hand. */
  MCVIDEO("mcvideo", "MCVideo"),
  /** Data: TS 24.282. The names of its MBS body are second-hand, and printed with "mvdata". */
  MCDATA("mcdata", "MCData");

  private final String id;
  private final String title;
  private final String icsi;

  Service(String id, String title) {
    this.icsi = "urn:urn-7:3gpp-service.ims.icsi." + id;
    this.id = id;
    this.title = title;
  }

  /** As in {@code mcvideo}, which JSON and the names of its info body use. */
  public String id() {
    return id;
  }

  /** As in {@code MCVideo}. */
  public String title() {
    return title;
  }

  /** The IMS communication service identifier. */
  public String icsi() {
    return icsi;
  }

  /** The local name of the root element of its body of this type. */
  public String rootName(BodyType type) {
    return names(type).rootName();
  }

  /** The XML namespace of that body's elements. */
  public String namespace(BodyType type) {
    return names(type).namespace();
  }

  /** That body's value for a Content-Type header. */
  public String mediaType(BodyType type) {
    return names(type).mediaType();
  }

  private BodyNames names(BodyType type) {
    for (BodyNames names : Vocabularies.ALL) {
      if (names.service().equals(id) && names.system().equalsIgnoreCase(type.name())) {
        return names;
      }
    }
    throw new IllegalStateException(title + " has no " + type + " body");
  }
}
