/**
 * The client's and the participating function's procedures of 3GPP TS 24.379 clauses 14 and 14B:
 * events in, requests and state changes out, with no threads, clocks or sockets.
 */
@NullMarked
package org.mcpttusage.sip.procedure;

import org.jspecify.annotations.NullMarked;
