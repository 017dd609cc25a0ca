package org.mcpttusage.mbs;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningStatus;

/** The options of a mapping; null where the caller has not chosen. Never changed once in use. */
final class MappingOptions {
  @Nullable SessionMode mode;
  @Nullable String groupId;
  List<FsaId> fsaIds = List.of();
  @Nullable Integer qci;
  @Nullable ListeningStatus unicastStatus;
  boolean coexistence;
  boolean sameRadioPlan;

  MappingOptions() {}

  MappingOptions(MappingOptions from) {
    mode = from.mode;
    groupId = from.groupId;
    fsaIds = from.fsaIds;
    qci = from.qci;
    unicastStatus = from.unicastStatus;
    coexistence = from.coexistence;
    sameRadioPlan = from.sameRadioPlan;
  }
}
