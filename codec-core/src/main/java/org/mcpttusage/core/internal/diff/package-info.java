/** Compares two trees by meaning. Start at {@code TreeDiff}. It may use util, tree and xml. */
@NullMarked
package org.mcpttusage.core.internal.diff;

import org.jspecify.annotations.NullMarked;
