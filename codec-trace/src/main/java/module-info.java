/** Reads and judges captures, logs and folders. */
@org.jspecify.annotations.NullMarked
module org.mcpttusage.trace {
  requires transitive org.mcpttusage.sip;
  requires com.github.luben.zstd_jni;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires org.tukaani.xz;

  exports org.mcpttusage.trace;
}
