/**
 * Tests another codec or a device. For a codec, start at {@link
 * org.mcpttusage.testkit.Qualification}; for a device, at {@link org.mcpttusage.testkit.Plan} and
 * {@link org.mcpttusage.testkit.Play}. {@link org.mcpttusage.testkit.UsageAssertions} and {@link
 * org.mcpttusage.testkit.UsageArbitraries} serve tests of your own. The interfaces here, apart from
 * {@code CodecUnderTest} and {@code PlayListener}, are implemented by the library alone, and may
 * gain methods.
 */
@NullMarked
package org.mcpttusage.testkit;

import org.jspecify.annotations.NullMarked;
