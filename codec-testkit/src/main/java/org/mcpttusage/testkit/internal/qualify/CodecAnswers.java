package org.mcpttusage.testkit.internal.qualify;

import static java.util.Objects.requireNonNullElse;

import java.io.InterruptedIOException;
import org.mcpttusage.testkit.CodecUnderTest;

/** The answers of a codec in this JVM. */
public record CodecAnswers(CodecUnderTest codec) implements Answers {
  @Override
  public Answer to(String name, byte[] body) throws InterruptedIOException {
    try {
      return Answer.of(requireNonNullElse(codec.rewrite(body.clone()), new byte[0]).clone());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the codec was interrupted");
    } catch (Exception refusal) {
      return Answer.without(Answer.Kind.REFUSED, refusal.toString());
    } catch (VirtualMachineError | AssertionError | LinkageError crash) {
      return Answer.without(Answer.Kind.CRASHED, crash.toString());
    }
  }
}
