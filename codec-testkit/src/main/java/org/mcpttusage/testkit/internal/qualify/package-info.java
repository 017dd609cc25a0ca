/**
 * Gives bodies to a codec, judges its answers and shrinks each failure. Start at {@code
 * QualificationRun}. It may use {@code set}.
 */
@NullMarked
package org.mcpttusage.testkit.internal.qualify;

import org.jspecify.annotations.NullMarked;
