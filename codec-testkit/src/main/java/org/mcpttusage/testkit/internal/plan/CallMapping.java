package org.mcpttusage.testkit.internal.plan;

import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.testkit.internal.values.Form;

/** The verbs of Map and Unmap. */
final class CallMapping extends Verb {
  static final Verb MAPS = new CallMapping(Deed.MAP, Deed.MAP.words, true);
  static final Verb MAPS_ANOTHER = new CallMapping(Deed.MAP, "maps another group to X", false);
  static final Verb UNMAPS = new CallMapping(Deed.UNMAP, Deed.UNMAP.words, true);

  private final boolean own;

  private CallMapping(Deed deed, String words, boolean own) {
    super(
        Form.MESSAGE,
        Side.SERVER,
        deed,
        words,
        deed == Deed.MAP ? "TS 24.380 10.2.2.2" : "TS 24.380 10.2.3.6",
        deed == Deed.MAP ? "TS 23.289 7.3.2.3" : "TS 23.289 7.3.2.7");
    this.own = own;
  }

  @Override
  public boolean isOfTheUsersGroup() {
    return own;
  }

  /** This is the announcement that the packet rests on. */
  @Override
  UsageBody body(Scene scene) {
    return Announcing.ANNOUNCES.body(scene);
  }

  @Override
  String clause(BodyType system, Service service) {
    return system == BodyType.MBS || service == Service.MCPTT
        ? super.clause(system, service)
        : service == Service.MCVIDEO ? "TS 24.581 9.3" : "TS 24.582 11.2";
  }
}
