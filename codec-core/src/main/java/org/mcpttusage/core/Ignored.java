package org.mcpttusage.core;

/**
 * An element, attribute, text or packet field that the decoder passed over, as a recipient must
 * (clause F.2.3). The model lacks it, so whatever is made of the model lacks it too.
 */
public interface Ignored {
  /** The finding that reports it. */
  Finding finding();

  /** What was sent, raw: an element's XML, an attribute's value, the text, or a field in hex. */
  String content();

  /**
   * Whether the rest may say something that the sender did not mean. That is so if this has or
   * resembles a known name, or stands where service areas are lacking, which cancels.
   */
  boolean changesMeaning();
}
