/**
 * A generated body, the library's reading of it, and the folder that holds a set. Start at {@code
 * GeneratedBody} and {@code SetFolder}. It may use no other package of the kit's internals.
 */
@NullMarked
package org.mcpttusage.testkit.internal.set;

import org.jspecify.annotations.NullMarked;
