package org.mcpttusage.subchannel;

import java.util.List;

/**
 * A message converted by TS 24.379 clause L.3.4, with all that was dropped or taken for granted.
 */
public interface MappedMessage {
  /** The new message. */
  SubchannelMessage value();

  /** What the original said and the new message cannot, in plain words that are safe to log. */
  List<String> losses();

  /** What the new message needs and neither the original nor an option says. */
  List<String> assumptions();
}
