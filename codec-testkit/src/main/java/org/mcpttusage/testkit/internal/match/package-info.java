/**
 * Judges a trace against a plan. {@link org.mcpttusage.testkit.internal.match.EventLog} keeps what
 * one user's conversation shows, and a {@code PlanMatch} looks for each step in it. It uses the
 * plan package.
 */
@org.jspecify.annotations.NullMarked
package org.mcpttusage.testkit.internal.match;
