package org.mcpttusage.testkit.internal.set;

import org.mcpttusage.core.internal.xml.BodyCharset;

/** Reads text as the kit's files have it. */
public final class Text {
  private Text() {}

  /** The text without what an editor or a shell adds: a byte-order mark, CRs and outer space. */
  public static String of(byte[] bytes) {
    return BodyCharset.Signature.ofSaved(bytes).text(bytes).replace("\r", "").strip();
  }
}
