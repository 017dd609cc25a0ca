package org.mcpttusage.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.JsonLine;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.TraceEntry;

/** One object a line, one for each body or packet, and for each step of a plan. */
public final class JsonReport implements Report {
  private final Terminal terminal;
  private final boolean summary;

  public JsonReport(Terminal terminal, boolean summary) {
    this.summary = summary;
    this.terminal = terminal;
  }

  @Override
  public void add(Verdict verdict) {
    terminal.println(
        JsonLine.of(
            json -> {
              TraceEntry found = verdict.found();
              json.writeStringField("source", found.source());
              if (found.frame().isPresent()) {
                json.writeNumberField("frame", found.frame().getAsLong());
              }
              if (found.message().isPresent() || found.callId().isPresent()) {
                json.writeStringField("callId", found.callId().orElse(null));
              }
              json.writeStringField("type", verdict.subject().type());
              json.writeStringField(
                  "service", verdict.subject().service().map(Service::id).orElse(null));
              json.writeStringField(
                  "dialect", verdict.subject().dialect().map(Wording::word).orElse(null));
              json.writeStringField("verdict", verdict.word());
              json.writeBooleanField("valid", verdict.isValid());
              json.writeBooleanField("readable", verdict.subject().readable());
              json.writeObjectField("schemaValid", verdict.subject().schemaValid());
              findings(json, verdict.findings(), found);
              if (verdict.waived() > 0) {
                json.writeNumberField("waived", verdict.waived());
              }
              if (!found.rulesOff().isEmpty()) {
                rulesOff(json, found.rulesOff());
              }
            }));
  }

  @Override
  public void add(PlanRun run) {
    run.verdict()
        .steps()
        .forEach(step -> terminal.println(JsonLine.of(json -> step(json, run, step))));
  }

  private static void step(JsonGenerator json, PlanRun run, PlanVerdict.Step step)
      throws IOException {
    json.writeStringField("source", run.source());
    json.writeStringField("type", "step");
    json.writeStringField("plan", run.name());
    json.writeStringField("user", run.verdict().user().orElse(null));
    json.writeNumberField("planLine", step.line());
    json.writeStringField("step", step.text());
    json.writeStringField("clause", step.clause());
    json.writeStringField(
        "verdict",
        switch (step.outcome()) {
          case PASS -> "valid";
          case FAIL -> "invalid";
          case NOT_CHECKED -> "not-checked";
        });
    json.writeBooleanField("valid", step.outcome() == PlanVerdict.Outcome.PASS);
    json.writeStringField("detail", step.detail());
    findings(json, List.of());
  }

  @Override
  public boolean finish(Account account) {
    account
        .emptyInputs()
        .forEach(name -> terminal.println(JsonLine.of(json -> emptyInput(json, name))));
    if (summary) {
      terminal.println(JsonLine.of(json -> summary(json, account)));
    }
    return false;
  }

  private static void emptyInput(JsonGenerator json, String name) throws IOException {
    json.writeStringField("source", name);
    for (String unknown : List.of("type", "service", "dialect")) {
      json.writeNullField(unknown);
    }
    json.writeStringField("verdict", "not-checked");
    json.writeBooleanField("valid", false);
    json.writeBooleanField("readable", false);
    json.writeBooleanField("schemaValid", false);
    findings(json, List.of());
  }

  private static void summary(JsonGenerator json, Account account) throws IOException {
    json.writeObjectFieldStart("summary");
    rulesOff(json, account.rulesOff());
    json.writeNumberField("waived", account.waivedCount());
    JsonLine.strings(
        json, "staleBaseline", account.stale().stream().map(Object::toString).toList());
    JsonLine.strings(json, "emptyInputs", account.emptyInputs());
    JsonLine.strings(json, "endedEarly", account.endedEarly());
    JsonLine.strings(json, "failures", account.failures());
    json.writeArrayFieldStart("notChecked");
    for (Map.Entry<String, Long> kind : account.passedOver().entrySet()) {
      json.writeStartObject();
      json.writeStringField("what", kind.getKey());
      json.writeNumberField("count", kind.getValue());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void rulesOff(JsonGenerator json, List<RuleOff> rules) throws IOException {
    json.writeArrayFieldStart("rulesOff");
    for (RuleOff off : rules) {
      json.writeStartObject();
      json.writeStringField("code", off.code().id());
      json.writeStringField("reason", off.reason());
      json.writeNumberField("users", off.users());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  public static void findings(JsonGenerator json, List<Finding> findings) throws IOException {
    findings(json, findings, null);
  }

  private static void findings(JsonGenerator json, List<Finding> findings, @Nullable TraceEntry of)
      throws IOException {
    json.writeArrayFieldStart("findings");
    for (Finding finding : findings) {
      json.writeStartObject();
      json.writeStringField("code", finding.code().id());
      json.writeStringField("severity", Wording.word(finding.severity()));
      json.writeNumberField("line", finding.line());
      json.writeNumberField("column", finding.column());
      json.writeStringField("path", finding.path());
      json.writeStringField("message", finding.message());
      json.writeStringField("clause", finding.clause());
      if (of != null) {
        json.writeStringField("party", Wording.word(of.partyOf(finding)));
        json.writeStringField("proxy", of.proxyOf(finding).orElse(null));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
