package org.mcpttusage.testkit.internal.generate;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.testkit.BodyGenerator.Direction;
import org.mcpttusage.testkit.internal.set.BodyForm;
import org.mcpttusage.testkit.internal.set.Text;

/** Which bodies a codec is asked for. */
public record Scope(Direction direction, boolean fromServer, boolean fromClient) {
  private static final Pattern OF_SERVER =
      Pattern.compile("<(?:[\\w.-]++:)?(?:announcement|\\w+-\\w+MuSiK-download)[\\s/>]");
  private static final Pattern OF_CLIENT =
      Pattern.compile("<(?:[\\w.-]++:)?(?:mb[\\w-]+-status|ue-session-join-notification)[\\s/>]");

  /** JSON has no spelling and no fault of XML, and a writer need know no extension. */
  private static final Pattern ONLY_FOR_READERS =
      Pattern.compile(
          ".*\\.(?:spelling|extension|fault|early-dialect|hex-count|areas-with-count-octet)\\b.*");

  /** What the codec gets of this body; null if it is not asked for. */
  byte @Nullable [] question(String name, byte[] xml) {
    String text = fromServer && fromClient ? "" : Text.of(xml);
    if ((!fromServer && OF_SERVER.matcher(text).find())
        || (!fromClient && OF_CLIENT.matcher(text).find())
        || (direction == Direction.WRITE && ONLY_FOR_READERS.matcher(name).matches())) {
      return null;
    }
    byte[] question = BodyForm.ofBodies(direction).fromXml(xml);
    return direction == Direction.WRITE && Text.of(question).contains("\"extensions\":")
        ? null
        : question;
  }
}
