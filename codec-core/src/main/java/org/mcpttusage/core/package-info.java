/**
 * What both usage bodies share: identifiers, reports, findings and limits.
 *
 * <p>Clause numbers are those of 3GPP TS 24.379 unless another specification is named. The
 * interfaces here are implemented by the library alone, and may gain methods.
 */
@NullMarked
package org.mcpttusage.core;

import org.jspecify.annotations.NullMarked;
