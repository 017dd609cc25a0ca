package org.mcpttusage.sip.internal.text;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.Lists;

/**
 * The binary formats that may hold a trace, told by their first bytes, so that none is taken for
 * text.
 */
public enum FileFormat {
  PCAP("a pcap capture", 0, "A1B2C3D4", "D4C3B2A1", "A1B23C4D", "4D3CB2A1"),
  PCAPNG("a pcapng capture", 8, "1A2B3C4D", "4D3C2B1A"),
  GZIP("a gzip file", 0, "1F8B"),
  ZSTD("a zstd file", 0, "28B52FFD", "502A4D18"),
  LZ4("an lz4 file", 0, "04224D18"),
  XZ("an xz file", 0, "FD377A585A00"),
  ZIP("a zip archive", 0, "504B0304", "504B0506"),
  BZIP2("a bzip2 file", 4, "314159265359"),
  SEVEN_ZIP("a 7z archive", 0, "377ABCAF271C"),
  RAR("a RAR archive", 0, "526172211A07"),
  TAR("a tar archive", 257, "757374617200", "7573746172202000"),
  CABINET("a cabinet archive", 0, "4D53434600000000"),
  COMPRESS("a compress (.Z) file", 0, "1F9D"),
  LZIP("an lzip file", 0, "4C5A495001"),
  LZMA("an lzma file", 0, "5D0000"),
  LEGACY_LZ4("a legacy lz4 file", 0, "02214C18"),
  SNOOP("a snoop capture", 0, "736E6F6F70000000"),
  BTSNOOP("a btsnoop capture", 0, "6274736E6F6F7000"),
  NETMON("a Network Monitor capture", 0, "474D4255"),
  NETXRAY("a NetXRay capture", 0, "58435000"),
  SNIFFER("a Sniffer capture", 0, "5452534E494646"),
  MODIFIED_PCAP("a modified pcap capture", 0, "A1B2CD34", "34CDB2A1"),
  JOURNAL("a binary systemd journal", 0, "4C504B5348485248"),
  PDF("a PDF document", 0, "255044462D"),
  OFFICE("a binary Office document", 0, "D0CF11E0A1B11AE1");

  /** How many bytes tell any of them. */
  public static final int HEAD = 265;

  private static final FileFormat[] ALL = values();

  private final String description;
  private final int offset;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed.
  private final byte[][] magics;

  FileFormat(String description, int offset, String... magics) {
    this.description = description;
    this.offset = offset;
    this.magics = Lists.map(List.of(magics), Hex::parse).toArray(new byte[0][]);
  }

  public static @Nullable FileFormat of(byte[] head, int length) {
    for (FileFormat format : ALL) {
      for (byte[] magic : format.magics) {
        if (format.hasMagic(head, length, magic)) {
          return format;
        }
      }
    }
    return null;
  }

  private boolean hasMagic(byte[] head, int length, byte[] magic) {
    int same = 0;
    while (same < magic.length && offset + same < length && head[offset + same] == magic[same]) {
      same++;
    }
    return same == magic.length;
  }

  /** As in "a pcap capture". */
  public String description() {
    return description;
  }
}
