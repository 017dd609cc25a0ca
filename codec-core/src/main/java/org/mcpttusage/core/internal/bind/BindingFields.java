package org.mcpttusage.core.internal.bind;

import java.math.BigInteger;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.Identifier;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.schemas.Binding;

/**
 * The conversions between bindings and model that both bodies share. The checks have already
 * bounded the numbers.
 */
public final class BindingFields {
  private BindingFields() {}

  public static Extensions extensionsOf(@Nullable Binding binding) {
    return binding != null && binding.extensions() instanceof Extensions extensions
        ? extensions
        : Extensions.none();
  }

  public static <B extends Binding> B extended(B binding, Extensions extensions) {
    binding.extensions(extensions.isEmpty() ? null : extensions);
    return binding;
  }

  public static @Nullable Integer toInt(@Nullable BigInteger value) {
    return value == null ? null : value.intValue();
  }

  public static @Nullable Long toLong(@Nullable BigInteger value) {
    return value == null ? null : value.longValue();
  }

  public static @Nullable BigInteger toBig(OptionalInt value) {
    return value.isPresent() ? BigInteger.valueOf(value.getAsInt()) : null;
  }

  public static @Nullable BigInteger toBig(OptionalLong value) {
    return value.isPresent() ? BigInteger.valueOf(value.getAsLong()) : null;
  }

  public static BigInteger countOf(SuspensionReport<?> report) {
    return BigInteger.valueOf((long) report.ids().size() + report.otherIds().size());
  }

  public static void addOctets(List<? extends Identifier> ids, List<byte[]> target) {
    for (Identifier id : ids) {
      target.add(id.toBytes());
    }
  }

  public static <I extends DeliveryId> SuspensionReport<I> suspension(
      SuspensionStatus status,
      List<byte[]> ids,
      List<byte[]> otherIds,
      Function<byte[], I> toId,
      Binding binding) {
    return SuspensionReport.of(status, Lists.map(ids, toId))
        .withOtherIds(Lists.map(otherIds, toId))
        .withExtensions(extensionsOf(binding));
  }

  public static <B extends Binding> @Nullable MusikDownload musik(
      @Nullable B binding, Function<B, List<String>> groups) {
    return binding == null
        ? null
        : MusikDownload.of(groups.apply(binding)).withExtensions(extensionsOf(binding));
  }

  public static <B extends Binding> B musik(
      MusikDownload download, B binding, Function<B, List<String>> groups) {
    groups.apply(binding).addAll(download.groups());
    return extended(binding, download.extensions());
  }
}
