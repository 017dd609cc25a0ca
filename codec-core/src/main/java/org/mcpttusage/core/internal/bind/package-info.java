/**
 * Moves a checked tree to and from the generated bindings, with or without the JAXB runtime. Start
 * at {@code Binder}. It may use util, tree, finding and xml.
 */
@NullMarked
package org.mcpttusage.core.internal.bind;

import org.jspecify.annotations.NullMarked;
