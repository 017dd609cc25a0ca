package org.mcpttusage.trace.internal.conversation.state;

import java.util.List;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.internal.message.Via;

/** Where a public identity is reached, which shows whether several devices share it. */
public final class ClientAddresses {
  /**
   * The host that its reports come from, and the contact that its announcements go to; "" until one
   * is seen.
   */
  private String origin = "";

  private String contact = "";

  /**
   * Whether several devices seem to share its identity, so that their states cannot be told apart.
   */
  private boolean shared;

  /** Notes the host that a report comes from. */
  public void reportsFrom(String host) {
    shared |= isNew(host);
    origin = host;
  }

  /** Notes an announcement's Request-URI, and says whether it is another contact than the last. */
  public boolean isAnnouncedAt(String requestUri, String identity) {
    if (Uris.key(requestUri).equals(Uris.key(identity))) {
      return false;
    }
    boolean another = !contact.isEmpty() && !Uris.same(contact, requestUri);
    shared |= another;
    contact = requestUri;
    return another;
  }

  public boolean isShared() {
    return shared;
  }

  void forget() {
    origin = "";
    contact = "";
  }

  int length() {
    return origin.length() + contact.length();
  }

  boolean isNew(String host) {
    return !origin.isEmpty() && !origin.equals(host);
  }

  /** The host in the last Via, which is the sender's own. */
  public static String senderOf(List<Via> vias) {
    return vias.isEmpty() ? "" : vias.get(vias.size() - 1).host();
  }
}
