/** Reads pcap and pcapng files, and writes pcapng. */
@NullMarked
package io.hotbay.monitor.file;

import org.jspecify.annotations.NullMarked;
