package org.mcpttusage.cli.output;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ends a command with a message and no stack trace. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  public Failure(int status, String message) {
    super(message);
    this.status = status;
  }

  public static Failure usage(String message) {
    return new Failure(Exit.TROUBLE, message);
  }

  /** Runs a step whose arguments come from the command line. */
  public static <T> T checkingOptions(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw usage(String.valueOf(e.getMessage()));
    }
  }

  public int status() {
    return status;
  }

  public static String reason(@Nullable Throwable problem) {
    if (problem instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (problem instanceof AccessDeniedException) {
      return "permission denied";
    } else if (problem instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    } else if (problem instanceof FileSystemException named && named.getReason() != null) {
      return named.getReason();
    }
    return problem == null || problem.getMessage() == null
        ? "it ends too early"
        : problem.getMessage();
  }
}
