/**
 * Reports each place where raw bytes show a usage body or packet and no reader gave a result. Start
 * at {@code UnreadBodyAudit}. It may use pipeline, and none of the readers that it audits.
 */
@NullMarked
package org.mcpttusage.trace.internal.audit;

import org.jspecify.annotations.NullMarked;
