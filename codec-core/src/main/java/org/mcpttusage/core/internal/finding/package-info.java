/**
 * Makes findings, places them in the text, and collects them within the limit. Start at {@code
 * FindingCollector}. It may use util and tree.
 */
@NullMarked
package org.mcpttusage.core.internal.finding;

import org.jspecify.annotations.NullMarked;
