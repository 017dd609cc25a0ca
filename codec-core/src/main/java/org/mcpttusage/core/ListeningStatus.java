package org.mcpttusage.core;

/** The words of table F.2.3-1. */
public enum ListeningStatus {
  /** The client receives. */
  LISTENING,
  /** The client has stopped receiving. */
  NOT_LISTENING
}
