/**
 * The values that bodies and models are made of, and the jqwik arbitraries built on them. Start at
 * {@code Forms} and {@code BodyArbitraries}. It may use no other package of the kit's internals.
 */
@NullMarked
package org.mcpttusage.testkit.internal.values;

import org.jspecify.annotations.NullMarked;
