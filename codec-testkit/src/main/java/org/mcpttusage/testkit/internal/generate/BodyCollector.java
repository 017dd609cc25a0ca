package org.mcpttusage.testkit.internal.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.testkit.TestBody.Expectation;
import org.mcpttusage.testkit.internal.set.BodyForm;
import org.mcpttusage.testkit.internal.set.GeneratedBody;
import org.mcpttusage.testkit.internal.set.GeneratedBody.Role;
import org.mcpttusage.testkit.internal.set.Reference;

/** Names the bodies of one vocabulary, and checks each against the library's reading of it. */
final class BodyCollector {
  /** libxml2 refuses an IPv6 host in a SIP URI and white space around an xs:unsignedLong. */
  private static final Pattern DISPUTED = Pattern.compile("@\\[|<frequency>\\s");

  private final Vocabulary vocabulary;
  private final List<GeneratedBody> bodies = new ArrayList<>();
  private final Set<UUID> digests = new HashSet<>();
  final Scope scope;

  BodyCollector(Vocabulary vocabulary, Scope scope) {
    this.scope = scope;
    this.vocabulary = vocabulary;
  }

  List<GeneratedBody> bodies() {
    return bodies;
  }

  Feature feature(String name, String clause) {
    return new Feature(vocabulary.prefix() + name, clause);
  }

  /** Takes the bodies of one feature. */
  final class Feature {
    private final String name;
    private final String clause;

    private Feature(String name, String clause) {
      this.name = name;
      this.clause = clause;
    }

    void control(String label, Draft draft) {
      add(
          label,
          Expectation.KEEP,
          Role.CONTROL,
          draft.finish().toDocument().getBytes(UTF_8)::clone);
    }

    void variation(String label, Draft draft) {
      variation(label, Expectation.KEEP, draft);
    }

    void variation(String label, Expectation expectation, Draft draft) {
      variation(label, expectation, draft.finish().toDocument().getBytes(UTF_8));
    }

    void variation(String label, Expectation expectation, byte[] xml) {
      add(label, expectation, Role.VARIATION, xml::clone);
    }

    /** Passes over a body that an earlier feature has, as a required element's plain one is. */
    void add(String label, Expectation expectation, Role role, Supplier<byte[]> maker) {
      BodyForm form = BodyForm.ofBodies(scope.direction());
      String file = name + (label.isEmpty() ? "" : "." + label) + "." + Words.word(form);
      byte[] xml = maker.get();
      byte[] question = scope.question(file, xml);
      if (question == null || !digests.add(UUID.nameUUIDFromBytes(question))) {
        return;
      }
      String text = new String(xml, ISO_8859_1);
      Decoded<UsageBody> read = Reference.CODEC.decode(xml);
      if (!fits(expectation, read)) {
        throw new IllegalStateException(
            file + " is no body to " + Words.word(expectation) + ": " + read.findings());
      }
      boolean schemaValid =
          read.isSchemaValid()
              && Collections.disjoint(
                  Reference.codes(read), List.of(Code.EARLY_DIALECT, Code.LEADING_WHITESPACE))
              && !DISPUTED.matcher(text).find();
      bodies.add(
          new GeneratedBody(
              file, name, clause, expectation, role, schemaValid, () -> form.fromXml(maker.get())));
    }
  }

  private static boolean fits(Expectation expectation, Decoded<UsageBody> read) {
    return switch (expectation) {
      case KEEP -> read.isSchemaValid() && read.findings().isEmpty();
      case KEEP_OR_REFUSE, OPTIONAL -> read.isValid();
      case REFUSE_OR_REPAIR -> !read.findings().isEmpty();
      case REFUSE -> read.value().isEmpty();
    };
  }
}
