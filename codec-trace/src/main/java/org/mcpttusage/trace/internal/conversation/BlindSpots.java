package org.mcpttusage.trace.internal.conversation;

/**
 * The numbers of the last entries at which a message may have gone unread. Before them, nothing can
 * be called absent.
 */
final class BlindSpots {
  long announcements;
  long reports;
}
