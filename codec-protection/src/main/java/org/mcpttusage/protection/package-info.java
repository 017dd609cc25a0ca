/**
 * Protects and opens requests and packets (TS 24.379 6.6, TS 33.180 9). Begin at {@link
 * org.mcpttusage.protection.Keys}. Bare clause numbers in this package are those of TS 33.180.
 */
package org.mcpttusage.protection;
