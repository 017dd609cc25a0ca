package org.mcpttusage.cli.command.encode;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.sip.UsageRequest;

/** The {@code --header} options, each as a name and a value. An empty value removes the field. */
record HeaderOptions(List<Map.Entry<String, String>> fields) {
  static HeaderOptions parse(List<String> options) {
    List<Map.Entry<String, String>> fields = new ArrayList<>();
    for (String option : options) {
      int colon = option.indexOf(':');
      if (colon < 0) {
        throw Failure.usage(
            "expected 'Name: value' after --header, or 'Name:' to remove the field, found "
                + SafeText.quote(option));
      }
      fields.add(Map.entry(option.substring(0, colon).strip(), option.substring(colon + 1)));
    }
    return new HeaderOptions(fields);
  }

  UsageRequest.Builder applyTo(UsageRequest.Builder builder) {
    for (Map.Entry<String, String> field : fields) {
      if (field.getValue().isBlank()) {
        builder.withoutHeader(field.getKey());
      } else {
        builder.header(field.getKey(), field.getValue());
      }
    }
    return builder;
  }

  /** The names that are given a value, as they were typed. */
  Set<String> given() {
    return names(false);
  }

  Set<String> removed() {
    return names(true);
  }

  private Set<String> names(boolean blank) {
    return fields.stream()
        .filter(field -> field.getValue().isBlank() == blank)
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
