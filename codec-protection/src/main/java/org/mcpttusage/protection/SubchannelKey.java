package org.mcpttusage.protection;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;

/**
 * SRTCP with an MSCCK or MuSiK, as one MIKEY message has delivered it (9.4.6 to 9.4.8, RFC 7714 9).
 * {@link Keys#subchannel} gives it. Thread-safe.
 */
public final class SubchannelKey {
  private static final int CLEAR_OCTETS = 8;
  private static final int TRAILER = Primitives.TAG_OCTETS + 2 * Integer.BYTES;
  private static final int ENCRYPTED = 1 << 31;
  private static final int APP = 204;
  private static final int REPLAY_WINDOW = 64;

  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Session(byte[] key, byte[] salt) {
    byte[] iv(int ssrc, int index) {
      byte[] iv =
          ByteBuffer.allocate(Primitives.IV_OCTETS)
              .putInt(2, ssrc)
              .putInt(8, index & ~ENCRYPTED)
              .array();
      for (int i = 0; i < iv.length; i++) {
        iv[i] ^= salt[i];
      }
      return iv;
    }
  }

  private final int id;

  /** One for each CS-ID that a sender may have used, the one that is written first. */
  private final List<Session> sessions;

  private final AtomicLong nextIndex;
  private final Map<Integer, NavigableSet<Integer>> accepted = new HashMap<>();

  SubchannelKey(int id, byte[] key, byte[] rand, List<Integer> sessionIds, AtomicLong nextIndex) {
    this.id = id;
    this.nextIndex = nextIndex;
    this.sessions = sessionIds.stream().map(session -> derive(key, session, rand)).toList();
  }

  /** The master key and salt of RFC 3830 4.1.3, and from them the session's of RFC 3711 4.3. */
  private Session derive(byte[] key, int session, byte[] rand) {
    byte[] master = prf(key, 0x2AD01C64, session, rand, Primitives.KEY_OCTETS);
    byte[] salt = prf(key, 0x39A2C14B, session, rand, Primitives.IV_OCTETS);
    return new Session(
        expand(master, salt, 3, Primitives.KEY_OCTETS),
        expand(master, salt, 5, Primitives.IV_OCTETS));
  }

  private byte[] prf(byte[] key, int constant, int session, byte[] rand, int length) {
    byte[] label =
        ByteBuffer.allocate(9 + rand.length)
            .putInt(constant)
            .put((byte) session)
            .putInt(id)
            .put(rand)
            .array();
    return Arrays.copyOf(Primitives.hmac(key, Primitives.hmac(key, label), label), length);
  }

  private static byte[] expand(byte[] master, byte[] salt, int label, int length) {
    byte[] counter = Arrays.copyOf(salt, 16);
    counter[7] ^= (byte) label;
    return Primitives.keystream(master, counter, length);
  }

  /** The id of the key that a datagram's MKI names, in hex; empty unless it looks like SRTCP. */
  public static Optional<String> idIn(byte[] datagram) {
    int length = requireNonNull(datagram, "datagram").length;
    if (length < CLEAR_OCTETS + Integer.BYTES + TRAILER || length % 4 != 0) {
      return Optional.empty();
    }
    ByteBuffer packet = ByteBuffer.wrap(datagram);
    int id = packet.getInt(length - Integer.BYTES);
    int stated = 4 * (packet.getChar(2) + 1);
    // Where the E bit is set, further packets of a compound one may lie under the encryption.
    boolean fits =
        stated == length - TRAILER
            || (stated < length - TRAILER
                && packet.getInt(length - 8) < 0
                && !hasName(datagram, CLEAR_OCTETS));
    return fits
            && (datagram[0] & 0xC0) == 0x80
            && (datagram[1] & 0xFF) == APP
            && Keys.isForSubchannels(id)
        ? Optional.of(Keys.hex(id))
        : Optional.empty();
  }

  private static boolean hasName(byte[] packet, int at) {
    return packet[at] == 'M' && packet[at + 1] == 'C';
  }

  private static boolean isBearerAnnouncement(byte[] packet) {
    return packet.length >= CLEAR_OCTETS + Integer.BYTES
        && packet.length == 4 * (ByteBuffer.wrap(packet).getChar(2) + 1)
        && hasName(packet, Integer.BYTES)
        && !hasName(packet, CLEAR_OCTETS);
  }

  /**
   * The packet as SRTCP, under an index that the key has not had before. Call it for each sending,
   * also of a repeated Map. A Bearer Announcement has no SSRC, and so stays in clear.
   *
   * @throws IllegalStateException if the key has run out of indexes
   */
  public byte[] protect(byte[] packet) {
    if (requireNonNull(packet, "packet").length < CLEAR_OCTETS + Integer.BYTES) {
      throw new IllegalArgumentException(
          "expected an RTCP APP packet, found " + packet.length + " octets");
    } else if (isBearerAnnouncement(packet)) {
      return packet.clone();
    }
    long index = nextIndex.getAndIncrement();
    if (index > Integer.MAX_VALUE) {
      throw new IllegalStateException(
          "the key " + Keys.hex(id) + " has run out of indexes; deliver a new one");
    }
    int word = ENCRYPTED | (int) index;
    Session session = sessions.get(0);
    byte[] sealed =
        Primitives.seal(
            session.key,
            session.iv(ByteBuffer.wrap(packet).getInt(4), word),
            associated(packet, CLEAR_OCTETS, word),
            Arrays.copyOfRange(packet, CLEAR_OCTETS, packet.length));
    return ByteBuffer.allocate(packet.length + TRAILER)
        .put(packet, 0, CLEAR_OCTETS)
        .put(sealed)
        .putInt(word)
        .putInt(id)
        .array();
  }

  private static byte[] associated(byte[] packet, int clear, int indexWord) {
    return ByteBuffer.allocate(clear + Integer.BYTES)
        .put(packet, 0, clear)
        .putInt(indexWord)
        .array();
  }

  /** The datagram in clear; empty if it is not protected by this key, or has been changed. */
  public Optional<byte[]> open(byte[] datagram) {
    if (!idIn(requireNonNull(datagram, "datagram")).equals(Optional.of(Keys.hex(id)))) {
      return Optional.empty();
    }
    int end = datagram.length - 2 * Integer.BYTES;
    int word = ByteBuffer.wrap(datagram).getInt(end);
    int clear = word < 0 ? CLEAR_OCTETS : datagram.length - TRAILER;
    for (Session session : sessions) {
      byte[] rest =
          Primitives.unseal(
              session.key,
              session.iv(ByteBuffer.wrap(datagram).getInt(4), word),
              associated(datagram, clear, word),
              Arrays.copyOfRange(datagram, clear, end));
      if (rest != null) {
        return Optional.of(
            ByteBuffer.allocate(clear + rest.length).put(datagram, 0, clear).put(rest).array());
      }
    }
    return Optional.empty();
  }

  /**
   * The same for a client, which must not act on a replayed packet either (RFC 3711 3.3.2). Of
   * clear packets, only a Bearer Announcement passes.
   */
  public synchronized Optional<byte[]> accept(byte[] datagram) {
    if (isBearerAnnouncement(requireNonNull(datagram, "datagram"))) {
      return Optional.of(datagram.clone());
    }
    return open(datagram)
        .filter(
            clear -> {
              ByteBuffer packet = ByteBuffer.wrap(datagram);
              int index = packet.getInt(datagram.length - 2 * Integer.BYTES) & ~ENCRYPTED;
              NavigableSet<Integer> seen =
                  accepted.computeIfAbsent(packet.getInt(4), ssrc -> new TreeSet<>());
              boolean fresh =
                  (seen.size() < REPLAY_WINDOW || index > seen.first()) && seen.add(index);
              if (seen.size() > REPLAY_WINDOW) {
                seen.pollFirst();
              }
              return fresh;
            });
  }

  /** Its key id, as eight hex digits. */
  public String id() {
    return Keys.hex(id);
  }

  /** Shows only its id. */
  @Override
  public String toString() {
    return "SubchannelKey[" + id() + "]";
  }
}
