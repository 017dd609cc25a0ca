package org.mcpttusage.core.internal.bind;

import jakarta.xml.bind.ValidationEvent;
import jakarta.xml.bind.ValidationEventLocator;
import org.glassfish.jaxb.runtime.v2.runtime.Coordinator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps JAXB's thread-local entry alive for the length of one body. Otherwise its unmarshaller
 * creates and removes the entry for every event, which is about half of its time.
 */
final class JaxbThreadContext extends Coordinator {
  void set() {
    pushCoordinator();
  }

  void clear() {
    popCoordinator();
  }

  @Override
  protected @Nullable ValidationEventLocator getLocation() {
    return null;
  }

  @Override
  public boolean handleEvent(ValidationEvent event) {
    return false;
  }
}
