package io.hotbay.port.ethernet;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The system calls that libpcap does not offer. Mapped directly, so a call allocates nothing. */
final class Libc {
    static final int EPERM = 1;
    static final int EINTR = 4;
    static final int EAGAIN = 11;
    static final int EACCES = 13;
    static final int EBUSY = 16;
    static final int EEXIST = 17;
    static final int EINVAL = 22;
    static final int CLOSE_ON_EXEC = 0x80000;

    private static final int NAME_SIZE = 16;
    private static final int REQUEST_SIZE = 40;

    /** A system call that failed. */
    static final class Failure extends IOException {
        private static final long serialVersionUID = 1L;

        private final int errno;

        Failure(int errno) {
            super(strerror(errno));
            this.errno = errno;
        }

        int errno() {
            return errno;
        }

        boolean isDenied() {
            return errno == EPERM || errno == EACCES;
        }
    }

    static {
        Native.register(Libc.class, Platform.C_LIBRARY_NAME);
    }

    private Libc() {}

    /** Returns the result of a call, unless it says that the call failed. */
    static int check(int result) throws Failure {
        if (result < 0) {
            throw new Failure(Native.getLastError());
        }
        return result;
    }

    /** Returns a {@code struct ifreq} for an interface, positioned after the name. */
    static ByteBuffer request(String interfaceName) {
        byte[] name = interfaceName.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(REQUEST_SIZE)
                .order(ByteOrder.nativeOrder())
                .put(name, 0, Math.min(name.length, NAME_SIZE - 1))
                .position(NAME_SIZE);
    }

    static native int open(String path, int flags);

    static native int socket(int domain, int type, int protocol);

    static native int close(int descriptor);

    static native int ioctl(int descriptor, int request, byte[] argument);

    static native int send(int descriptor, byte[] data, int length, int flags);

    static native int recv(int descriptor, byte[] data, int length, int flags);

    static native int read(int descriptor, Pointer data, int length);

    static native int write(int descriptor, Pointer data, int length);

    static native int poll(Pointer descriptors, int count, int timeoutMs);

    private static native String strerror(int errno);
}
