package org.mcpttusage.schemas;

import jakarta.xml.bind.annotation.XmlTransient;
import java.util.List;

/** The superclass of the generated classes of a bearer's service areas. */
@XmlTransient
public abstract class AreasBinding extends Binding {
  protected AreasBinding() {}

  public abstract List<byte[]> getMbmsServiceAreaId();
}
