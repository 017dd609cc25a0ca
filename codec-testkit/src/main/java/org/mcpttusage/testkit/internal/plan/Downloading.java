package org.mcpttusage.testkit.internal.plan;

import java.util.List;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.testkit.internal.values.Form;

/** The verbs by which a server sends a MuSiK. */
final class Downloading extends Verb {
  Downloading(Deed deed) {
    super(Form.MESSAGE, Side.SERVER, deed, deed.words, "14.2.2.5", "14B.2.2.5");
  }

  @Override
  UsageBody body(Scene scene) {
    MusikDownload explicit =
        deed == Deed.MUSIK ? MusikDownload.of(List.of(scene.script().get(Setting.GROUP))) : null;
    MusikDownload byDefault = explicit == null ? MusikDownload.of(List.of()) : null;
    return scene.step().subject().kind() == DeliveryKind.BEARER
        ? MbmsUsage.builder().explicitMusik(explicit).defaultMusik(byDefault).build()
        : MbsUsage.builder().explicitMusik(explicit).defaultMusik(byDefault).build();
  }
}
