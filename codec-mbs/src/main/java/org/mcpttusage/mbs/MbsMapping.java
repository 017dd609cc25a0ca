package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;

/**
 * Converts between MBMS and MBS bodies by clause L.3.4, keeping the service, and dropping and
 * inventing nothing silently. Immutable and thread-safe; the {@code with} methods return a changed
 * copy.
 */
public final class MbsMapping {
  private static final MbsMapping STANDARD = new MbsMapping(new MappingOptions());

  private final MappingOptions options;

  private MbsMapping(MappingOptions options) {
    this.options = options;
  }

  /** The mapping with no option set, so that every choice it makes is listed as an assumption. */
  public static MbsMapping standard() {
    return STANDARD;
  }

  /** The five MBMS terms of clause L.3.4, in its order, each with its MBS twin. */
  public static Map<String, String> terms() {
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put("MBMS", "MBS");
    terms.put("TMGI", "MBS session ID");
    terms.put(BodyType.MBMS.mediaType(), BodyType.MBS.mediaType());
    terms.put("MBMS suspension", "MBS session de-announcement");
    terms.put("Map Group To Bearer", "Map Group To Session Stream");
    return Collections.unmodifiableMap(terms);
  }

  /**
   * The MBS body that says the same.
   *
   * @throws RefusedException if an area has no counterpart, an id is ambiguous, or nothing would be
   *     left to say
   */
  public Mapped<MbsUsage> toMbs(MbmsUsage body) {
    return new ToMbs(options, body.service()).map(body);
  }

  /**
   * The MBMS body that says the same. An announcement's LTE bearer wins over its session.
   *
   * @throws RefusedException if a session id is no TMGI, the areas have no counterpart, a table is
   *     ambiguous this way, or nothing would be left to say
   */
  public Mapped<MbmsUsage> toMbms(MbsUsage body) {
    return new ToMbms(options, body.service(), true).map(body);
  }

  /** The same as {@link #toMbs} for an MBMS body, and as {@link #toMbms} for an MBS body. */
  public Mapped<? extends UsageBody> toOtherType(UsageBody body) {
    return body instanceof MbmsUsage mbms ? toMbs(mbms) : toMbms((MbsUsage) body);
  }

  /**
   * The same for a body as it was sent. What the decoder ignored is a loss, and the errors that
   * leave the meaning certain are mended.
   *
   * @throws RefusedException also if it is unreadable, or what was ignored {@linkplain
   *     Ignored#changesMeaning changes its meaning}
   */
  public Mapped<? extends UsageBody> toOtherType(Decoded<?> body) {
    UsageBody model = body.valueOrThrow();
    List<Finding> misread =
        body.ignored().stream()
            .filter(Ignored::changesMeaning)
            .map(Ignored::finding)
            .collect(Lists.toList());
    if (!misread.isEmpty()) {
      throw new RefusedException(
          "without what is ignored, the body would say something else:", misread);
    }
    return MappingRun.alsoLosing(body.ignored(), toOtherType(model));
  }

  /**
   * The id that bodies get for this bearer; empty if the table lacks it, so that it keeps its
   * octets.
   *
   * @throws RefusedException if the table makes it ambiguous
   */
  public Optional<MbsSessionId> sessionIdOf(Tmgi tmgi) {
    return options.sessionIdOf(tmgi);
  }

  /** The same for the way back. */
  public Optional<Tmgi> tmgiOf(MbsSessionId id) {
    return options.tmgiOf(id);
  }

  /**
   * Each bearer's id in the 5G network, for announcements and reports in both directions. A TMGI
   * without a PLMN finds its entry too. An id that is not listed keeps its octets, which is an
   * assumption.
   */
  public MbsMapping withSessionIds(Map<Tmgi, MbsSessionId> ids) {
    return with(o -> o.ids = IdTable.of(ids));
  }

  /**
   * The same by a function for each direction, which gives null for an id that it does not know.
   */
  public MbsMapping withSessionIds(
      Function<Tmgi, @Nullable MbsSessionId> toMbs, Function<MbsSessionId, @Nullable Tmgi> toMbms) {
    requireNonNull(toMbms, "toMbms");
    requireNonNull(toMbs, "toMbs");
    return with(o -> o.ids = new IdTable(toMbs, toMbms));
  }

  /**
   * The MBS areas that stand for each MBMS area. An area that is not listed is refused. So is area
   * 0, the whole network, if no table is given. On the way back, a session must have all the parts
   * of an MBMS area.
   */
  public MbsMapping withAreas(Map<ServiceArea, List<MbsServiceArea>> areas) {
    return with(o -> o.areas = AreaTable.of(areas));
  }

  /**
   * The same by two functions, which give an empty list for an area that they do not know.
   *
   * @param toMbms gives the MBMS areas that an MBS area is a part of
   */
  public MbsMapping withAreas(
      Function<ServiceArea, List<MbsServiceArea>> toMbs,
      Function<MbsServiceArea, List<ServiceArea>> toMbms) {
    requireNonNull(toMbms, "toMbms");
    requireNonNull(toMbs, "toMbs");
    return with(o -> o.areas = new AreaTable(toMbs, toMbms));
  }

  /**
   * The NR-ARFCN for each EARFCN. A frequency that is not listed is lost, and one that is ambiguous
   * on the way back is refused.
   */
  public MbsMapping withFrequencies(Map<Long, Long> frequencies) {
    Map<Long, Long> up = new TreeMap<>(requireNonNull(frequencies, "frequencies"));
    return withFrequencies(
        bearer -> up.get(bearer.frequency().orElse(-1)),
        session ->
            up.keySet().stream()
                .filter(lte -> Objects.equals(up.get(lte), session.frequency().orElse(-1)))
                .reduce(
                    (one, other) -> {
                      throw MappingRun.refusal(
                          "the frequency "
                              + up.get(one)
                              + " is ambiguous, since it stands for "
                              + one
                              + " and "
                              + other);
                    })
                .orElse(null));
  }

  /**
   * The same by functions, which give the carrier in the other network, or null if they know none.
   */
  public MbsMapping withFrequencies(
      Function<Bearer, @Nullable Long> toMbs, Function<MbsSession, @Nullable Long> toMbms) {
    requireNonNull(toMbms, "toMbms");
    requireNonNull(toMbs, "toMbs");
    return with(
        o -> {
          o.nrFrequency = toMbs;
          o.lteFrequency = toMbms;
        });
  }

  /**
   * The mode of the sessions made from bearers; if not set, broadcast, or multicast where the id is
   * no TMGI.
   */
  public MbsMapping withMode(SessionMode mode) {
    return with(o -> o.mode = requireNonNull(mode, "mode"));
  }

  /**
   * The group of the live sessions made from bearers. Anything but an integer is a schema conflict.
   */
  public MbsMapping withGroupId(String groupId) {
    requireNonNull(groupId, "groupId");
    return with(o -> o.groupId = Require.token(groupId));
  }

  /** The FSA ids of the live sessions made from bearers. */
  public MbsMapping withFsaIds(List<FsaId> ids) {
    requireNonNull(ids, "ids");
    return with(o -> o.fsaIds = List.copyOf(ids));
  }

  /** The group of the session made from each of these bearers. Others get {@link #withGroupId}. */
  public MbsMapping withGroupIdsByTmgi(Map<Tmgi, String> groupIds) {
    groupIds.values().forEach(Require::token);
    return with(o -> o.groupIdsByTmgi = IdTable.alsoWithoutPlmn(groupIds));
  }

  /** The FSA ids of the session made from each of these bearers. Others get {@link #withFsaIds}. */
  public MbsMapping withFsaIdsByTmgi(Map<Tmgi, List<FsaId>> ids) {
    Map<Tmgi, List<FsaId>> copy = new HashMap<>();
    ids.forEach((tmgi, each) -> copy.put(tmgi, List.copyOf(each)));
    return with(o -> o.fsaIdsByTmgi = IdTable.alsoWithoutPlmn(copy));
  }

  /** The QCI of the live bearers made from sessions. */
  public MbsMapping withQci(int qci) {
    return with(o -> o.qci = qci);
  }

  /**
   * The unicast status of MBS reports; if not set, not-listening when listening to a session, else
   * listening.
   */
  public MbsMapping withUnicastStatus(ListeningStatus status) {
    return with(o -> o.unicastStatus = requireNonNull(status, "status"));
  }

  /**
   * Whether each bearer is also kept whole beside its session, so that mapping back restores it.
   */
  public MbsMapping withCoexistence(boolean coexistence) {
    return with(o -> o.coexistence = coexistence);
  }

  /**
   * Confirms that ids, areas and frequencies mean the same in the LTE and the 5G network, as far as
   * no table says otherwise.
   */
  public MbsMapping withSameRadioPlan(boolean same) {
    return with(o -> o.sameRadioPlan = same);
  }

  private MbsMapping with(Consumer<MappingOptions> change) {
    MappingOptions changed = new MappingOptions(options);
    change.accept(changed);
    return new MbsMapping(changed);
  }
}
