package org.mcpttusage.core.internal.codec;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mcpttusage.core.AbstractUsage;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.internal.util.Lists;

/** Cuts reports into pieces that the printed schemas accept. */
public final class Splitting {
  private Splitting() {}

  /**
   * Distributes the pieces, so that each body has at most one of each kind.
   *
   * @param ownPieces how many bodies the parts that only this type of body has need
   * @param finish adds those parts to the builder of the body with the given index, and builds it
   */
  public static <I extends DeliveryId, B extends AbstractUsage.Builder<I, B>, T> List<T> split(
      AbstractUsage<I> whole,
      int ownPieces,
      Supplier<B> builders,
      BiFunction<B, Integer, T> finish) {
    List<ListeningReport<I>> listening = listening(whole.listeningReports());
    List<SuspensionReport<I>> suspension = suspension(whole.suspensionReport());
    int count = Math.max(Math.max(1, ownPieces), Math.max(listening.size(), suspension.size()));
    List<T> bodies = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      B builder =
          builders
              .get()
              .service(whole.service())
              .version(whole.version())
              .listeningReports(piece(listening, i).stream().collect(Lists.toList()))
              .suspensionReport(piece(suspension, i).orElse(null));
      if (i == 0) {
        builder
            .defaultMusik(whole.defaultMusik().orElse(null))
            .explicitMusik(whole.explicitMusik().orElse(null))
            .extensions(whole.extensions());
      }
      bodies.add(finish.apply(builder, i));
    }
    return bodies;
  }

  /** One piece for each session; neighbours that then differ only in their ids are joined. */
  private static <I extends DeliveryId> List<ListeningReport<I>> listening(
      List<ListeningReport<I>> reports) {
    List<ListeningReport<I>> pieces = new ArrayList<>();
    for (ListeningReport<I> report : reports) {
      for (List<String> session : oneByOne(report.sessions())) {
        ListeningReport<I> piece = report.toBuilder().sessions(session).build();
        ListeningReport<I> last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
        if (last != null && last.toBuilder().ids(piece.ids()).build().equals(piece)) {
          List<I> ids =
              Stream.concat(last.ids().stream(), piece.ids().stream())
                  .distinct()
                  .collect(Lists.toList());
          pieces.set(pieces.size() - 1, last.toBuilder().ids(ids).build());
        } else {
          pieces.add(piece);
        }
      }
    }
    return pieces;
  }

  /** One piece for each suspended id; only the first piece keeps the other ids. */
  private static <I extends DeliveryId> List<SuspensionReport<I>> suspension(
      Optional<SuspensionReport<I>> whole) {
    List<SuspensionReport<I>> pieces = new ArrayList<>();
    whole.ifPresent(
        report -> {
          for (I id : report.ids()) {
            pieces.add(
                SuspensionReport.of(report.status(), List.of(id))
                    .withOtherIds(pieces.isEmpty() ? report.otherIds() : List.of())
                    .withExtensions(report.extensions()));
          }
        });
    return pieces;
  }

  /** Each item alone, or one empty list if there is none. */
  public static <T> List<List<T>> oneByOne(List<T> items) {
    return items.isEmpty() ? List.of(List.of()) : Lists.map(items, List::of);
  }

  public static <T> Optional<T> piece(List<T> pieces, int body) {
    return body < pieces.size() ? Optional.of(pieces.get(body)) : Optional.empty();
  }
}
