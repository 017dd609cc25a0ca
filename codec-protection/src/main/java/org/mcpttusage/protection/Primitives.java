package org.mcpttusage.protection;

import static java.util.Objects.requireNonNull;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Pool;

/** The JDK's HMAC-SHA-256 and AES, in the modes that TS 33.180 names. */
final class Primitives {
  static final int KEY_OCTETS = 16;
  static final int IV_OCTETS = 12;
  static final int TAG_OCTETS = 16;
  static final SecureRandom RANDOM = new SecureRandom();

  /** Looking these up takes longer than using them, and none is thread-safe. */
  private record Engines(Mac hmac, MessageDigest sha256, Cipher gcm) {}

  private static final Pool<Engines> IDLE = new Pool<>(Primitives::engines);

  private Primitives() {}

  private static Engines engines() {
    try {
      return new Engines(
          Mac.getInstance("HmacSHA256"),
          MessageDigest.getInstance("SHA-256"),
          Cipher.getInstance("AES/GCM/NoPadding"));
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    }
  }

  static byte[] random(int length) {
    byte[] octets = new byte[length];
    RANDOM.nextBytes(octets);
    return octets;
  }

  static byte[] hmac(byte[] key, byte[]... input) {
    Engines engines = IDLE.take();
    try {
      engines.hmac.init(new SecretKeySpec(key, "HmacSHA256"));
      for (byte[] piece : input) {
        engines.hmac.update(piece);
      }
      return engines.hmac.doFinal();
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    } finally {
      IDLE.give(engines);
    }
  }

  static byte[] sha256(byte[] input) {
    Engines engines = IDLE.take();
    byte[] digest = engines.sha256.digest(input);
    IDLE.give(engines);
    return digest;
  }

  static byte[] keystream(byte[] key, byte[] counter, int length) {
    try {
      Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
      cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(counter));
      return cipher.doFinal(new byte[length]);
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    }
  }

  /** The ciphertext, and then the tag. */
  static byte[] seal(byte[] key, byte[] iv, byte[] associated, byte[] clear) {
    return requireNonNull(gcm(Cipher.ENCRYPT_MODE, key, iv, associated, clear));
  }

  /** Null if the tag is wrong. */
  static byte @Nullable [] unseal(byte[] key, byte[] iv, byte[] associated, byte[] sealed) {
    return sealed.length < TAG_OCTETS || iv.length != IV_OCTETS
        ? null
        : gcm(Cipher.DECRYPT_MODE, key, iv, associated, sealed);
  }

  private static byte @Nullable [] gcm(
      int mode, byte[] key, byte[] iv, byte[] associated, byte[] input) {
    Engines engines = IDLE.take();
    try {
      engines.gcm.init(
          mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(8 * TAG_OCTETS, iv));
      engines.gcm.updateAAD(associated);
      byte[] output = engines.gcm.doFinal(input);
      IDLE.give(engines);
      return output;
    } catch (AEADBadTagException wrongKeyOrChangedText) {
      return null;
    } catch (GeneralSecurityException e) {
      throw lacking(e);
    }
  }

  static IllegalStateException lacking(Exception cause) {
    return new IllegalStateException("this Java runtime lacks a standard algorithm", cause);
  }
}
