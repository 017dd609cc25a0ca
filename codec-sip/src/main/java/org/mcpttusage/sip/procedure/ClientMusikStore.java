package org.mcpttusage.sip.procedure;

import java.util.Base64;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;

/**
 * Which groups have which signalling key (clause 14.3.4). A key is its MIKEY message in base64, or
 * "" for no protection.
 */
final class ClientMusikStore {
  private final Map<String, String> explicit = new LinkedHashMap<>();
  private final int capacity;
  private String standard = "";

  ClientMusikStore(Limits limits) {
    capacity = limits.get(Limit.USER_ENTRIES);
  }

  static boolean isIn(UsageBody body) {
    return body.defaultMusik().isPresent() || body.explicitMusik().isPresent();
  }

  boolean hasRoomFor(List<UsageBody> bodies) {
    Set<String> groups = new HashSet<>(explicit.keySet());
    bodies.forEach(body -> groups.addAll(groups(body.explicitMusik())));
    return groups.size() <= capacity;
  }

  void apply(UsageBody body, Optional<byte[]> mikey) {
    String key = mikey.map(Base64.getEncoder()::encodeToString).orElse("");
    standard = body.defaultMusik().isPresent() ? key : standard;
    groups(body.defaultMusik()).forEach(explicit::remove);
    groups(body.explicitMusik()).forEach(group -> explicit.put(group, key));
  }

  Optional<byte[]> of(String group) {
    return Optional.of(explicit.getOrDefault(Uris.key(group), standard))
        .filter(key -> !key.isEmpty())
        .map(Base64.getDecoder()::decode);
  }

  private static List<String> groups(Optional<MusikDownload> download) {
    return Lists.map(download.map(MusikDownload::groups).orElse(List.of()), Uris::key);
  }

  void save(Map<String, Object> to) {
    to.put("defaultMusik", standard);
    to.put(
        "explicitMusik",
        Lists.map(
            List.copyOf(explicit.keySet()),
            group -> SnapshotWriter.object("group", group, "mikey", explicit.get(group))));
  }

  void restore(SnapshotReader from) {
    standard = base64(from, "defaultMusik");
    from.objects("explicitMusik")
        .forEach(saved -> explicit.put(saved.text("group"), base64(saved, "mikey")));
  }

  private static String base64(SnapshotReader from, String key) {
    String text = from.text(key);
    try {
      return Base64.getEncoder().encodeToString(Base64.getDecoder().decode(text));
    } catch (IllegalArgumentException e) {
      throw from.wrong(key, "is not base64");
    }
  }
}
