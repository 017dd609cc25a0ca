package org.mcpttusage.testkit.internal.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.testkit.internal.values.Form;

/** The verbs by which a server announces, updates and cancels. */
class Announcing extends Verb {
  static final Announcing ANNOUNCES =
      new Announcing(Deed.ANNOUNCE, "announces X", "14.2.2.2", "14B.2.2.2");

  /** An update has no form of its own. */
  static final Verb UPDATES =
      new Announcing(Deed.ANNOUNCE, "updates X", "14.2.2.3", "14B.2.2.3") {
        @Override
        public boolean introduces() {
          return false;
        }
      };

  static final Verb CANCELS = new Announcing(Deed.CANCEL, "cancels X", "14.2.2.4", "14B.2.2.4");

  static final Verb DE_ANNOUNCES =
      new Announcing(Deed.CANCEL, "de-announces X", "", "TS 23.289 7.3.2.11") {
        @Override
        public boolean isMetBy(Act act, Script script) {
          return requireNonNull(act.delivery()).reportSuspension().orElse(false);
        }
      };

  static final Verb OUTSIDE_THE_AREA =
      new Announcing(Deed.ANNOUNCE, "announces X outside the area", "14.2.2.2", "14B.2.2.2") {
        /** It is far from the areas that updates add, and is never 0, the whole network. */
        @Override
        int firstArea(int own) {
          return Math.max(1, own ^ 0x8000);
        }

        @Override
        public boolean isMetBy(Act act, Script script) {
          return requireNonNull(act.delivery()).serviceAreas().stream()
              .map(Object::toString)
              .noneMatch(
                  area -> area.equals("0000") || area.equalsIgnoreCase(script.get(Setting.AREA)));
        }
      };

  static final Verb UNDER_ANOTHER_IDENTITY =
      new Announcing(Deed.ANNOUNCE, "announces X under another identity", "14.2.2.2", "14B.2.2.2") {
        @Override
        String assertedIdentity(String server) {
          return Setting.another(server);
        }

        @Override
        public boolean isMetBy(Act act, Script script) {
          return !act.name().isEmpty();
        }
      };

  private Announcing(Deed deed, String words, String ofMbms, String ofMbs) {
    super(Form.MESSAGE, Side.SERVER, deed, words, ofMbms, ofMbs);
  }

  @Override
  public boolean introduces() {
    return deed == Deed.ANNOUNCE;
  }

  int firstArea(int own) {
    return own;
  }

  String assertedIdentity(String server) {
    return server;
  }

  @Override
  UsageBody body(Scene scene) {
    List<Subject> subjects = scene.step().subjects;
    Subject first = subjects.get(0);
    MbsAnnouncement announcement =
        first.kind() == DeliveryKind.BEARER
            ? MbsAnnouncement.of(bearer(scene, first))
            : MbsAnnouncement.of(session(scene, first));
    if (subjects.size() > 1) {
      return MbsUsage.announcing(announcement.withBearer(bearer(scene, subjects.get(1))));
    }
    // A bearer stays in the kind of body that announced it.
    return scene.introduction(first).subject().kind() == DeliveryKind.BEARER
        ? MbmsUsage.announcing(bearer(scene, first))
        : MbsUsage.announcing(announcement);
  }

  /** Each update adds the next area, so that the client stays covered. */
  private static List<ServiceArea> areas(Scene scene) {
    int first =
        scene.announcing().firstArea(ServiceArea.parse(scene.script().get(Setting.AREA)).number());
    long updates =
        scene
            .script()
            .upTo(scene.step())
            .filter(
                each -> each.verb.equals(UPDATES) && each.subjects.equals(scene.step().subjects))
            .count();
    return IntStream.rangeClosed(0, (int) updates)
        .mapToObj(more -> ServiceArea.of((first + more) & 0xFFFF))
        .toList();
  }

  private static @Nullable Long frequency(Script script) {
    return script.given(Setting.FREQUENCY).map(Long::valueOf).orElse(null);
  }

  private Bearer bearer(Scene scene, Subject subject) {
    Script script = scene.script();
    Bearer.Builder bearer = Bearer.builder((Tmgi) scene.id(subject));
    int qci = Integer.parseInt(script.get(Setting.QCI));
    // The early schema demands a QCI even in a cancellation.
    return deed == Deed.CANCEL
        ? bearer.qci(script.dialect() == Dialect.CURRENT ? null : qci).buildCancellation()
        : bearer.qci(qci).frequency(frequency(script)).serviceAreas(areas(scene)).build();
  }

  private MbsSession session(Scene scene, Subject subject) {
    Script script = scene.script();
    boolean broadcast = subject.kind() == DeliveryKind.BROADCAST;
    MbsSession.Builder session =
        MbsSession.builder(
            (MbsSessionId) scene.id(subject),
            broadcast ? SessionMode.BROADCAST : SessionMode.MULTICAST);
    if (deed == Deed.CANCEL) {
      return session.reportSuspension(equals(DE_ANNOUNCES) ? true : null).buildCancellation();
    }
    return session
        .groupId(script.get(Setting.MBS_GROUP_ID))
        .frequency(frequency(script))
        .serviceAreas(areas(scene).stream().map(MbsServiceArea::of).toList())
        .fsaIds(broadcast ? List.of(FsaId.parse(script.get(Setting.FSA_ID))) : List.of())
        .reportJoin(broadcast ? null : true)
        .build();
  }
}
