/**
 * Tests another codec. Start at {@link org.mcpttusage.testkit.Qualification}; {@link
 * org.mcpttusage.testkit.UsageAssertions} and {@link org.mcpttusage.testkit.UsageArbitraries} serve
 * tests of your own. The interfaces here, apart from {@code CodecUnderTest}, are implemented by the
 * library alone, and may gain methods.
 */
@NullMarked
package org.mcpttusage.testkit;

import org.jspecify.annotations.NullMarked;
