/** Reads and judges captures, logs and folders. */
@SuppressWarnings("module") // The module that it exports to is built after it.
@org.jspecify.annotations.NullMarked
module org.mcpttusage.trace {
  requires transitive org.mcpttusage.protection;
  requires com.github.luben.zstd_jni;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.tukaani.xz;

  exports org.mcpttusage.trace;
  exports org.mcpttusage.trace.internal.conversation.entry to
      org.mcpttusage.testkit;
}
