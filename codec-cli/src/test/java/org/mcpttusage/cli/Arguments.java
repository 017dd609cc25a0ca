package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.trace.TraceInput;
import org.mcpttusage.trace.TraceReader;

/** Values of any type that the API takes, chosen by a seed. */
final class Arguments {
  private static final int KEPT_OF_A_CLASS = 3;

  private final Random random = new Random(1);
  private final List<Object> values = new ArrayList<>();

  Arguments() {
    Bearer bearer = Bearer.builder(Tmgi.of(1)).qci(65).serviceAreas(1).gpms(2).build();
    Parties parties = Parties.of("sip:a@example.org", "sip:b@example.org", "sip:c@example.org");
    MediaPlan media = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
    UsageRequest request =
        UsageRequest.builder(MbmsUsage.announcing(bearer), parties).media(media).build();
    values.addAll(
        List.of(
            "000001",
            "sip:a@example.org",
            "192.0.2.1",
            "232.1.1.1",
            "001",
            "Route",
            "UDP",
            "AMR/8000",
            Fixtures.json("mbms-announce")));
    values.addAll(
        List.of(
            bearer,
            parties,
            media,
            request,
            request.asDelivered(),
            Plmn.of("001", "01"),
            Extension.parse("<a xmlns='urn:a'/>")));
    values.addAll(
        List.of(
            Fixtures.CLEAN,
            Path.of("../samples/call.pcapng"),
            new QName("a"),
            Instant.EPOCH,
            Duration.ZERO,
            OptionalInt.empty()));
    values.addAll(
        List.of(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new InetSocketAddress("127.0.0.1", 9)));
    values.addAll(
        SubchannelCodec.standard()
            .decode(
                HexFormat.of()
                    .parseHex(new String(Fixtures.bytes("packets/map.hex"), UTF_8).strip())));
    UsageClient client = UsageClient.of(parties.user(), parties.mcpttId(), RadioAccess.LTE);
    client.receive(request.asDelivered());
    UsageServer server =
        UsageServer.of(parties.server(), Directory.of(Map.of(parties.user(), parties.mcpttId())));
    values.addAll(
        List.of(
            client,
            client.announcements().get(0),
            server,
            server.serve(parties.user(), parties.mcpttId())));
    values.add(Directory.of(Map.of()));
    values.addAll(UsageJson.standard().read(Fixtures.json("mbms-announce")).bodies());
    TraceReader.standard().stream(
        List.of(TraceInput.of("-", new ByteArrayInputStream(Fixtures.CAPTURE))),
        entry -> add(entry.remainder()));
    BodyPart location = BodyPart.of("application/vnd.3gpp.mcptt-location-info+xml", new byte[1]);
    values.add(request.toBuilder().part(location).build().asDelivered().location().orElseThrow());
    values.add(AnyUsageCodec.standard().decode(Fixtures.FAULTY));
  }

  /** Keeps what a call has returned, if it is the library's. */
  void add(Object value) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(this::add);
    } else if (value instanceof List<?> list) {
      list.forEach(this::add);
    } else if (value != null
        && value.getClass().getName().startsWith("org.mcpttusage")
        && values.stream().filter(value.getClass()::isInstance).count() < KEPT_OF_A_CLASS) {
      values.add(value);
    }
  }

  /** Null if there is none yet. */
  Object of(Type type) {
    if (type instanceof ParameterizedType generic) {
      Object item = of(generic.getActualTypeArguments()[0]);
      List<Object> items = item == null ? List.of() : List.of(item);
      return Stream.of(items, Set.copyOf(items), Map.of(), items.stream().findFirst())
          .filter(((Class<?>) generic.getRawType())::isInstance)
          .findFirst()
          .orElseGet(() -> of(generic.getRawType()));
    } else if (type instanceof WildcardType wildcard) {
      return of(wildcard.getUpperBounds()[0]);
    } else if (type instanceof TypeVariable<?> variable) {
      return variable.getName().equals("I") ? Tmgi.of(1) : of(variable.getBounds()[0]);
    }
    return ofClass((Class<?>) type);
  }

  private Object ofClass(Class<?> type) {
    List<Object> known =
        type.isEnum()
            ? List.of((Object[]) type.getEnumConstants())
            : values.stream().filter(type::isInstance).toList();
    if (!known.isEmpty()) {
      return known.get(random.nextInt(known.size()));
    } else if (type == boolean.class || type == Boolean.class) {
      return true;
    } else if (type == Long.class) {
      return 2L;
    } else if (type.isPrimitive() || type == Integer.class) {
      return 2;
    } else if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), 0);
    }
    return type.getName().matches("java.util.function.*|.*Listener")
        ? Proxy.newProxyInstance(
            Arguments.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> null)
        : null;
  }
}
