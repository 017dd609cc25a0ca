package org.mcpttusage.schemas;

import org.jspecify.annotations.Nullable;

/**
 * The entries of prose.xml for one element; null where there is none.
 *
 * @param several why the element may repeat
 * @param optional why the element may be absent
 * @param spellingPattern text that is read although the schema's type refuses it
 * @param spelling why that text is read; null if a procedure rule decides
 * @param misprint the prose's other name for the element
 */
public record ProseAllowance(
    @Nullable String several,
    @Nullable String optional,
    @Nullable String spellingPattern,
    @Nullable String spelling,
    @Nullable String misprint) {
  public static final ProseAllowance NONE = new ProseAllowance(null, null, null, null, null);
}
