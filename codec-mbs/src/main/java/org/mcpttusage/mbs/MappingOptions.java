package org.mcpttusage.mbs;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.Tmgi;

/** The options of a mapping; null where the caller has not chosen. Never changed once in use. */
final class MappingOptions {
  @Nullable SessionMode mode;
  @Nullable String groupId;
  List<FsaId> fsaIds = List.of();
  Map<Tmgi, String> groupIdsByTmgi = Map.of();
  Map<Tmgi, List<FsaId>> fsaIdsByTmgi = Map.of();
  @Nullable Integer qci;
  @Nullable ListeningStatus unicastStatus;
  boolean coexistence;
  boolean sameRadioPlan;

  MappingOptions() {}

  MappingOptions(MappingOptions from) {
    mode = from.mode;
    groupId = from.groupId;
    fsaIds = from.fsaIds;
    groupIdsByTmgi = from.groupIdsByTmgi;
    fsaIdsByTmgi = from.fsaIdsByTmgi;
    qci = from.qci;
    unicastStatus = from.unicastStatus;
    coexistence = from.coexistence;
    sameRadioPlan = from.sameRadioPlan;
  }
}
