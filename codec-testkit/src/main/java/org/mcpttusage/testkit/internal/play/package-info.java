/**
 * Plays one side of a plan against a device. The {@link
 * org.mcpttusage.testkit.internal.play.Player} judges each step by reading its own recording as a
 * capture. It uses the plan and match packages, and codec-jain-sip.
 */
@org.jspecify.annotations.NullMarked
package org.mcpttusage.testkit.internal.play;
