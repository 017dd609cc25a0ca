package org.mcpttusage.trace.internal.pipeline;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Says why a file failed, where the exception would name only the file. */
public final class FileProblems {
  private FileProblems() {}

  public static String reason(IOException problem) {
    if (problem instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (problem instanceof AccessDeniedException) {
      return "permission denied";
    } else if (problem instanceof FileSystemException named && named.getReason() != null) {
      return named.getReason();
    }
    return requireNonNullElse(problem.getMessage(), "it ends too early");
  }
}
