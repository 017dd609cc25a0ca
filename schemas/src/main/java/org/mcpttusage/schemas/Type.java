package org.mcpttusage.schemas;

import javax.xml.namespace.QName;

/** An XSD type. */
public sealed interface Type permits ValueType, ContainerType {
  QName name();
}
