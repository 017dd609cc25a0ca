package org.mcpttusage.mbs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;

/** The options of a mapping; null where the caller has not chosen. Never changed once in use. */
final class MappingOptions {
  @Nullable SessionMode mode;
  @Nullable String groupId;
  List<FsaId> fsaIds = List.of();
  Map<Tmgi, String> groupIdsByTmgi = Map.of();
  Map<Tmgi, List<FsaId>> fsaIdsByTmgi = Map.of();
  @Nullable Integer qci;
  @Nullable ListeningStatus unicastStatus;
  @Nullable IdTable ids;
  @Nullable AreaTable areas;
  @Nullable Function<Bearer, @Nullable Long> nrFrequency;
  @Nullable Function<MbsSession, @Nullable Long> lteFrequency;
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
    ids = from.ids;
    areas = from.areas;
    nrFrequency = from.nrFrequency;
    lteFrequency = from.lteFrequency;
    coexistence = from.coexistence;
    sameRadioPlan = from.sameRadioPlan;
  }

  /** Empty for an id that the table lacks, unless both networks are said to be alike. */
  Optional<MbsSessionId> sessionIdOf(Tmgi tmgi) {
    Optional<MbsSessionId> listed = ids == null ? Optional.empty() : ids.sessionIdOf(tmgi);
    return listed.isEmpty() && (ids == null || sameRadioPlan)
        ? Optional.of(MbsSessionId.of(tmgi))
        : listed;
  }

  /** The same for the way back. */
  Optional<Tmgi> tmgiOf(MbsSessionId id) {
    Optional<Tmgi> listed = ids == null ? Optional.empty() : ids.tmgiOf(id);
    return listed.isEmpty() && (ids == null || sameRadioPlan) ? id.asTmgi() : listed;
  }
}
