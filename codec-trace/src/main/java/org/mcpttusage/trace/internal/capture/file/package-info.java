/**
 * The pcap and pcapng file formats. Start at {@code PcapFile} and {@code PcapngFile}. It may use
 * packet.
 */
@NullMarked
package org.mcpttusage.trace.internal.capture.file;

import org.jspecify.annotations.NullMarked;
