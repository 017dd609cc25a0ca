package org.mcpttusage.sip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.internal.body.InfoPart;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.mime.Part;

/** The parts that go with a request's usage body, and the order in which all are written. */
final class RequestParts {
  byte @Nullable [] mikey;
  List<BodyPart> others = List.of();
  List<Map.Entry<BodyPart, byte[]>> replaced = List.of();
  List<BodyPart> omitted = List.of();
  @Nullable String contentIds;
  @Nullable Extension encryptedId;

  RequestParts copy() {
    RequestParts copy = new RequestParts();
    copy.mikey = mikey;
    copy.others = others;
    copy.replaced = replaced;
    copy.omitted = omitted;
    copy.contentIds = contentIds;
    copy.encryptedId = encryptedId;
    return copy;
  }

  List<BodyPart> after(List<BodyPart> first, Service service, String userId) {
    List<BodyPart> all = new ArrayList<>(first);
    all.add(
        BodyPart.owning(InfoPart.mediaType(service), InfoPart.write(service, userId, encryptedId)));
    if (mikey != null) {
      all.add(BodyPart.owning(Part.MIKEY, mikey));
    }
    all.addAll(others);
    for (Map.Entry<BodyPart, byte[]> change : replaced) {
      all.replaceAll(
          part ->
              Arrays.equals(part.bytes(), change.getKey().bytes())
                  ? part.holding(change.getValue())
                  : part);
    }
    for (BodyPart gone : omitted) {
      all.removeIf(part -> Arrays.equals(part.bytes(), gone.bytes()));
    }
    for (int i = 0; i < all.size() && contentIds != null; i++) {
      BodyPart part = all.get(i);
      all.set(i, part.withContentId(part.contentId().orElse((i + 1) + "." + contentIds)));
    }
    return List.copyOf(all);
  }

  /** The SDP as it is sent, which may have been replaced or left out. */
  Optional<String> sdpIn(List<BodyPart> all, String written) {
    return replaced.isEmpty() && omitted.isEmpty()
        ? Optional.of(written)
        : all.stream()
            .filter(part -> part.contentType().equals(Sdp.MEDIA_TYPE))
            .findFirst()
            .map(part -> Sdp.text(part.bytes()));
  }
}
