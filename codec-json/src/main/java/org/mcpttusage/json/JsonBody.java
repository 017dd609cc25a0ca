package org.mcpttusage.json;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;

/** A body as a JSON document gives it, faults included. Its findings point into the JSON. */
public interface JsonBody {
  /**
   * The model; present whenever the meaning is certain. A model mends a wrong count or status word.
   */
  Optional<UsageBody> value();

  /** The findings that its XML would have in the current dialect. */
  List<Finding> findings();

  /**
   * The XML exactly as the document has it, for negative tests. If the codec allows {@code
   * element-order}, the elements stand in the order of their keys.
   *
   * @param codec one of the library's; it gives the dialect, the layout and the errors allowed
   * @throws org.mcpttusage.core.RefusedException if there is an error that the codec does not
   *     allow, or that XML cannot carry
   */
  byte[] toXml(UsageCodec<UsageBody> codec);
}
