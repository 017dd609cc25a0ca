package org.mcpttusage.trace.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.trace.internal.pipeline.Spool;
import org.mcpttusage.trace.internal.unpack.Unpacker;

/** Sets an archive's files aside, so that they can be joined in their true order. */
final class ArchiveSpool implements Closeable {
  private record Member(String name, Spool spool, long from, long end)
      implements RotationOrder.File {
    @Override
    public InputStream open() {
      return spool.read(from, end);
    }
  }

  private final Spool spool = new Spool();
  private final List<Member> members = new ArrayList<>();

  ArchiveSpool() throws IOException {}

  /** A file that breaks off is kept as far as it goes. */
  void add(String source, InputStream content) throws IOException {
    long from = spool.size();
    try {
      content.transferTo(spool);
    } finally {
      members.add(new Member(source, spool, from, spool.size()));
    }
  }

  void readInOrder(Unpacker.Content reader) throws IOException {
    for (Member member : RotationOrder.of(members)) {
      reader.read(member.name(), member.open());
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
