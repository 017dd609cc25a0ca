/**
 * Test vectors for the usage bodies of 3GPP TS 24.379, readable without the rest of the library.
 */
@NullMarked
package org.mcpttusage.vectors;

import org.jspecify.annotations.NullMarked;
