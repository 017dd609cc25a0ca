/**
 * A body as a tree of light nodes, and the names in which the body types and services differ. Start
 * at {@code Node}. It may use util.
 */
@NullMarked
package org.mcpttusage.core.internal.tree;

import org.jspecify.annotations.NullMarked;
