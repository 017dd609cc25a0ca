package org.mcpttusage.json;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.finding.SourceText;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.mbs.internal.AllFormats;

/**
 * A document whose keys and types are right. Writing uses a tree up, so each use makes one anew.
 */
record JsonDocument(JsonValue document, SourceText source, Limits limits) implements JsonBody {
  @Override
  public Optional<UsageBody> value() {
    BodyCodec<UsageBody> codec = checker();
    return Optional.ofNullable(write(codec).bytes()).flatMap(xml -> codec.decode(xml).value());
  }

  @Override
  public List<Finding> findings() {
    return write(checker()).findings();
  }

  @Override
  public byte[] toXml(UsageCodec<UsageBody> codec) {
    if (!(requireNonNull(codec, "codec") instanceof BodyCodec<UsageBody> own)) {
      throw new IllegalArgumentException("expected a codec of this library");
    }
    BodyCodec.Written written = write(own);
    List<Finding> refusals = own.refusals(written);
    if (!refusals.isEmpty()) {
      throw new RefusedException(Words.count(refusals.size(), "error"), refusals);
    }
    return requireNonNull(written.bytes());
  }

  private BodyCodec<UsageBody> checker() {
    return AllFormats.EVERY_SERVICE.withLimits(limits).withCompact(true);
  }

  private BodyCodec.Written write(BodyCodec<UsageBody> codec) {
    Node tree =
        new JsonToTree(new JsonChecks(new ArrayList<>()), codec.allows(Code.ELEMENT_ORDER))
            .read(document);
    return codec.write(tree, source);
  }
}
