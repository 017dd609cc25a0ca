package org.mcpttusage.mbms.internal;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.bind.BindingFields;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.schemas.AreasBinding;
import org.mcpttusage.schemas.BearerBinding;

/**
 * Converts a bearer to and from the bindings of either body, apart from its anyExt, whose names
 * differ.
 */
public final class BearerBindings {
  private BearerBindings() {}

  public static Bearer toModel(BearerBinding from, boolean rohc, @Nullable Integer maxCid) {
    AreasBinding areas = from.getMbmsServiceAreas();
    Bearer.Builder bearer =
        Bearer.builder(Tmgi.fromBytes(from.getTMGI()))
            .qci(BindingFields.toInt(from.getQCI()))
            .frequency(BindingFields.toLong(from.getFrequency()))
            .gpms(BindingFields.toInt(from.getGPMS()))
            .reportSuspension(from.isReportSuspension())
            .rohc(rohc)
            .maxCid(maxCid)
            .extensions(BindingFields.extensionsOf(from));
    return areas == null
        ? bearer.buildCancellation()
        : bearer
            .serviceAreas(Lists.map(areas.getMbmsServiceAreaId(), ServiceArea::fromBytes))
            .serviceAreaExtensions(BindingFields.extensionsOf(areas))
            .build();
  }

  public static <B extends BearerBinding> B fill(B to, Bearer bearer) {
    to.setTMGI(bearer.id().toBytes());
    to.setQCI(BindingFields.toBig(bearer.qci()));
    to.setFrequency(BindingFields.toBig(bearer.frequency()));
    to.setGPMS(BindingFields.toBig(bearer.gpms()));
    to.setReportSuspension(bearer.reportSuspension().orElse(null));
    return BindingFields.extended(to, bearer.extensions());
  }

  /** Fills in the bearer's service areas; returns null for a cancellation. */
  public static <A extends AreasBinding> @Nullable A fillAreas(A to, Bearer bearer) {
    BindingFields.addOctets(bearer.serviceAreas(), to.getMbmsServiceAreaId());
    return bearer.isCancellation()
        ? null
        : BindingFields.extended(to, bearer.serviceAreaExtensions());
  }
}
