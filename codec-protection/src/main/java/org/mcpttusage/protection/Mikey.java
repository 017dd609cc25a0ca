package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a MIKEY I_MESSAGE shows without being opened (5.2.2, RFC 3830 6, RFC 6043 6).
 *
 * @param keyId its CSB ID
 * @param sessions the CS-IDs of its GENERIC-ID map
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record Mikey(int keyId, byte[] rand, List<Integer> sessions) {
  private static final int TIMESTAMP = 5;
  private static final int ID = 6;
  private static final int POLICY = 10;
  private static final int RAND = 11;
  private static final int ID_WITH_ROLE = 14;
  private static final int EXTENSION = 21;
  private static final int SAKKE = 26;

  /** Takes the octets, or their base64; null if they are no MIKEY message with a RAND. */
  static @Nullable Mikey read(byte[] message) {
    ByteBuffer in =
        ByteBuffer.wrap(
            message.length > 0 && message[0] == 1
                ? message
                : XmlText.base64(new String(message, ISO_8859_1)));
    try {
      if (octet(in) != 1) {
        return null;
      }
      octet(in);
      int next = octet(in);
      octet(in);
      int keyId = in.getInt();
      List<Integer> sessions = map(in);
      while (next != RAND) {
        int type = next;
        next = octet(in);
        if (!skipPayload(in, type)) {
          return null;
        }
      }
      octet(in);
      byte[] rand = new byte[octet(in)];
      in.get(rand);
      return rand.length == 0 ? null : new Mikey(keyId, rand, sessions);
    } catch (BufferUnderflowException cutShort) {
      return null;
    }
  }

  private static List<Integer> map(ByteBuffer in) {
    int count = octet(in);
    int type = octet(in);
    List<Integer> sessions = new ArrayList<>();
    skip(in, type == 0 ? 9 * count : 0);
    for (int i = 0; type == 2 && i < count; i++) {
      sessions.add(octet(in));
      octet(in);
      skip(in, octet(in) & 0x7F);
      skip(in, in.getChar());
      skip(in, octet(in));
    }
    return sessions;
  }

  /** Passes over a payload after its first octet, and says whether its type is known. */
  private static boolean skipPayload(ByteBuffer in, int type) {
    switch (type) {
      case TIMESTAMP -> skip(in, octet(in) < 2 ? 8 : 4);
      case ID, EXTENSION, POLICY, ID_WITH_ROLE, SAKKE -> {
        skip(in, type == ID || type == EXTENSION ? 1 : 2);
        skip(in, in.getChar());
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static int octet(ByteBuffer in) {
    return in.get() & 0xFF;
  }

  private static void skip(ByteBuffer in, int count) {
    in.get(new byte[count]);
  }
}
