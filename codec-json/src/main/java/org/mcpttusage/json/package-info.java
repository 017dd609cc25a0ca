/**
 * Writes and reads the JSON form of the models. Start at {@link org.mcpttusage.json.UsageJson}. The
 * interfaces here are implemented by the library alone, and may gain methods.
 */
@NullMarked
package org.mcpttusage.json;

import org.jspecify.annotations.NullMarked;
