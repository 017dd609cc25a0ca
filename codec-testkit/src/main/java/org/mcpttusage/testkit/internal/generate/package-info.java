/**
 * Makes the test bodies from the schema's tables. Start at {@code Generator}. It may use {@code
 * set} and {@code values}.
 */
@NullMarked
package org.mcpttusage.testkit.internal.generate;

import org.jspecify.annotations.NullMarked;
