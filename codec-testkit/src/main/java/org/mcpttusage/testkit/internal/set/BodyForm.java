package org.mcpttusage.testkit.internal.set;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.EnumSet;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.json.JsonReading;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.testkit.BodyGenerator.Direction;

/** How a body is put to a codec, or comes back from it. The kit itself always judges XML. */
public enum BodyForm {
  XML,
  JSON;

  private static final UsageJson READER =
      UsageJson.standard().withAllowed(EnumSet.allOf(Code.class));

  /** Faults stay as the JSON has them, but the order of its keys has no meaning. */
  private static final UsageCodec<UsageBody> WRITER =
      Reference.CODEC.withAllowed(EnumSet.complementOf(EnumSet.of(Code.ELEMENT_ORDER)));

  /** What the codec gets. */
  public static BodyForm ofBodies(Direction direction) {
    return direction == Direction.WRITE ? JSON : XML;
  }

  public static BodyForm ofAnswers(Direction direction) {
    return direction == Direction.READ ? JSON : XML;
  }

  /** The file's name with this form's ending. */
  public String name(String file) {
    return file.replaceFirst("\\.(?:xml|json)$", "") + "." + Words.word(this);
  }

  /** A readable body in this form. Its values are plain, so that the codec must do the coding. */
  public byte[] fromXml(byte[] xml) {
    return this == XML
        ? xml
        : READER.writePlain(Reference.CODEC.decode(xml).valueOrThrow()).getBytes(UTF_8);
  }

  /**
   * The XML that says the same.
   *
   * @throws IllegalArgumentException with the reason, if it is not one body in the JSON form
   */
  public byte[] toXml(byte[] content) {
    if (this == XML) {
      return content;
    }
    JsonReading json = READER.read(Text.of(content));
    if (!json.problems().isEmpty()) {
      throw new IllegalArgumentException(json.problems().get(0).message());
    } else if (json.bodies().size() != 1) {
      throw new IllegalArgumentException("expected one body, found " + json.bodies().size());
    }
    return json.bodies().get(0).toXml(WRITER);
  }
}
