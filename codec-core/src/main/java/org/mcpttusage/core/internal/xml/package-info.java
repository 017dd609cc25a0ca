/**
 * Turns bytes into nodes and nodes into canonical bytes, and keeps extension content. Start at
 * {@code XmlReader} and {@code XmlWriter}. It may use util, tree and finding.
 */
@NullMarked
package org.mcpttusage.core.internal.xml;

import org.jspecify.annotations.NullMarked;
