package org.mcpttusage.android;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.codehaus.mojo.animal_sniffer.Clazz;
import org.codehaus.mojo.animal_sniffer.SignatureChecker;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Stands for android.jar: the JDK's classes, cut down to what the signature of API 26 lists. */
final class Api26 {
  static final Path SIGNATURE = Path.of("target/api-26.signature");

  private Api26() {}

  static Path stubs() throws IOException {
    Path jar = Path.of("target/api-26.jar");
    Map<String, Clazz> api;
    try (InputStream signature = Files.newInputStream(SIGNATURE)) {
      api = SignatureChecker.loadClasses(signature);
    }
    Path modules = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(modules)) {
      for (Path file :
          files.filter(path -> path.toString().endsWith(".class")).distinct().toList()) {
        String entry = file.subpath(2, file.getNameCount()).toString();
        Clazz listed = api.get(entry.replace(".class", ""));
        if (listed != null) {
          zip.putNextEntry(new ZipEntry(entry));
          zip.write(stub(Files.readAllBytes(file), listed));
        }
      }
    }
    return jar;
  }

  private static byte[] stub(byte[] jdkClass, Clazz listed) {
    ClassWriter stub = new ClassWriter(0);
    ClassVisitor filter =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public void visit(
              int version, int access, String name, String generic, String parent, String[] faces) {
            stub.visit(
                Opcodes.V1_8,
                access,
                name,
                null,
                parent == null ? null : listed.getSuperClass(),
                listed.getSuperInterfaces());
          }

          @Override
          public FieldVisitor visitField(
              int access, String name, String type, String generic, Object value) {
            return listed.getSignatures().contains(name + "#" + type)
                ? stub.visitField(access, name, type, null, value)
                : null;
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String generic, String[] thrown) {
            return listed.getSignatures().contains(name + type)
                ? stub.visitMethod(access, name, type, null, null)
                : null;
          }
        };
    new ClassReader(jdkClass).accept(filter, ClassReader.SKIP_CODE);
    return stub.toByteArray();
  }
}
