/**
 * Small helpers for text, lists, addresses and URIs, some of which stand in for what Android lacks.
 * Start at {@code Uris} and {@code IpLiteral} and {@code XsdLexical}. It may use no other internal
 * package.
 */
@NullMarked
package org.mcpttusage.core.internal.util;

import org.jspecify.annotations.NullMarked;
