/**
 * Checks a tree against the schema's tables, and against the rules that both bodies share. Start at
 * {@code SchemaCheck} and {@code SharedRules}. It may use util, tree, finding and xml.
 */
@NullMarked
package org.mcpttusage.core.internal.check;

import org.jspecify.annotations.NullMarked;
