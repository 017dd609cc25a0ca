/**
 * What a client's report means, for the client, the server and a trace alike. Start at {@code
 * ReportEffects}. It may use the body models alone.
 */
@NullMarked
package org.mcpttusage.sip.internal.report;

import org.jspecify.annotations.NullMarked;
