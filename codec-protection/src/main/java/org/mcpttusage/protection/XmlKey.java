package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.OptionalInt;

/** A CSK or SPK, and the keys that are derived from it (9.3.3, F.1.4). */
final class XmlKey {
  private static final int ENCRYPTING = 0x51;
  private static final int SIGNING = 0x52;
  private static final int SPK = 3;

  final int id;
  final String user;

  /** The derived key, which is written, and then the key itself, which 9.3.4 and 9.3.5 name. */
  final List<byte[]> forEncrypting;

  final List<byte[]> forSigning;

  XmlKey(int id, byte[] key, String user) {
    this.id = id;
    this.user = user;
    this.forEncrypting = List.of(derived(key, ENCRYPTING), key);
    this.forSigning = List.of(derived(key, SIGNING), key);
  }

  private byte[] derived(byte[] key, int purpose) {
    byte[] name = user.getBytes(UTF_8);
    byte[] input =
        ByteBuffer.allocate(name.length + 9)
            .put((byte) purpose)
            .put(name)
            .putChar((char) name.length)
            .putInt(id)
            .putChar((char) Integer.BYTES)
            .array();
    return Arrays.copyOfRange(
        Primitives.hmac(key, input), Primitives.KEY_OCTETS, 2 * Primitives.KEY_OCTETS);
  }

  /** The one user for whom it may speak; "" for a key between servers. */
  String owner() {
    return id >>> 28 == SPK ? "" : user;
  }

  /** Its id as XML carries it. */
  String name() {
    return Base64.getEncoder()
        .encodeToString(ByteBuffer.allocate(Integer.BYTES).putInt(id).array());
  }

  static OptionalInt idOf(String name) {
    byte[] octets = XmlText.base64(name);
    return octets.length == Integer.BYTES
        ? OptionalInt.of(ByteBuffer.wrap(octets).getInt())
        : OptionalInt.empty();
  }
}
