package org.mcpttusage.cli.report;

import java.util.Optional;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;

/** A warning that {@code --deny} has made an error. */
public record DeniedFinding(Finding original) implements Finding {
  @Override
  public Severity severity() {
    return Severity.ERROR;
  }

  @Override
  public Code code() {
    return original.code();
  }

  @Override
  public int line() {
    return original.line();
  }

  @Override
  public int column() {
    return original.column();
  }

  @Override
  public String path() {
    return original.path();
  }

  @Override
  public String message() {
    return original.message();
  }

  @Override
  public String clause() {
    return original.clause();
  }

  @Override
  public Optional<Excerpt> excerpt() {
    return original.excerpt();
  }
}
