package org.mcpttusage.mbs;

import java.util.List;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.UsageBody;

/**
 * A body converted by clause L.3.4, with all that was dropped or taken for granted on the way.
 *
 * @param <T> the new body
 */
public interface Mapped<T extends UsageBody> {
  /** The new body. */
  T value();

  /** What the original said and the new body cannot. */
  List<Loss> losses();

  /** What the new body needs and the original does not say. */
  List<Assumption> assumptions();

  /** Something that has no place in the other body. */
  interface Loss {
    /** Where it stands in the original, in the form of {@link Difference#path()}. */
    String path();

    /** What it was. */
    String value();

    /** The loss in plain words, safe to log. */
    String message();
  }

  /** A choice that the mapping made because no option made it. */
  interface Assumption {
    /** The option that settles it. */
    Setting setting();

    /** The choice in plain words. */
    String message();
  }

  /** The options of {@link MbsMapping}, each named as its {@code with} method is. */
  enum Setting {
    MODE,
    GROUP_ID,
    FSA_ID,
    QCI,
    UNICAST_STATUS,
    SAME_RADIO_PLAN
  }
}
