/**
 * A plan's text and what it means. {@link org.mcpttusage.testkit.internal.plan.PlanParser} makes a
 * script of it, and {@code StepMessages} builds what a step sends.
 */
@org.jspecify.annotations.NullMarked
package org.mcpttusage.testkit.internal.plan;
