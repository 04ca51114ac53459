package io.hotbay.port.ethernet;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import io.hotbay.spi.setting.ConfigurationException;

/** Loads the native code ahead of the classes that use it, which stay broken for good if their first attempt fails. */
final class NativeCode {
    /** pcap4j's own property. For its default, JNA also finds a versioned file such as libpcap.so.0.8. */
    private static final String NAME_PROPERTY = "org.pcap4j.core.pcapLibName";

    private NativeCode() {}

    /** Throws {@link ConfigurationException} unless libpcap can be called. */
    static void requireLibpcap() {
        requireLibpcap(System.getProperty(NAME_PROPERTY, "pcap"));
    }

    /** Throws {@link ConfigurationException} unless the C library can be called. */
    static void requireJna() {
        try {
            Native.getNativeSize(int.class);
        } catch (LinkageError e) {
            throw new ConfigurationException(
                    "raw Ethernet cannot load JNA's native code from "
                            + System.getProperty("jna.tmpdir", "the temporary folder")
                            + "; choose a --home on a file system that is writable and not mounted noexec",
                    e);
        }
    }

    static void requireLibpcap(String library) {
        requireJna();
        try {
            NativeLibrary.getInstance(library);
        } catch (UnsatisfiedLinkError e) {
            throw new ConfigurationException(
                    "raw Ethernet needs libpcap, which is not installed; on Debian, run: apt-get install libpcap0.8",
                    e);
        }
    }
}
