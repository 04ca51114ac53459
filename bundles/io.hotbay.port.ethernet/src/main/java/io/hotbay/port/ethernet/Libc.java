package io.hotbay.port.ethernet;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** System calls. Mapped directly, so a call allocates nothing. */
final class Libc {
    static final int EPERM = 1;
    static final int EINTR = 4;
    static final int EAGAIN = 11;
    static final int EACCES = 13;
    static final int EBUSY = 16;
    static final int EEXIST = 17;
    static final int EINVAL = 22;
    static final int ENETDOWN = 100;
    static final int CLOSE_ON_EXEC = 0x80000;
    static final int NAME_SIZE = 16;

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
        FunctionMapper snakeCase =
                (library, method) -> method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        Native.register(
                Libc.class,
                NativeLibrary.getInstance(Platform.C_LIBRARY_NAME, Map.of(Library.OPTION_FUNCTION_MAPPER, snakeCase)));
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

    static native int send(int descriptor, Pointer data, int length, int flags);

    static native int recv(int descriptor, byte[] data, int length, int flags);

    static native int read(int descriptor, Pointer data, int length);

    static native int read(int descriptor, byte[] data, int length);

    static native int write(int descriptor, byte[] data, int length);

    static native int write(int descriptor, Pointer data, int length);

    static native int poll(Pointer descriptors, int count, int timeoutMs);

    static native int ppoll(Pointer descriptors, int count, Pointer timeout, @Nullable Pointer signals);

    static native int eventfd(int value, int flags);

    static native int bind(int descriptor, byte[] address, int length);

    static native int getsockname(int descriptor, byte[] address, int[] length);

    static native int setsockopt(int descriptor, int level, int option, byte[] value, int length);

    static native int getsockopt(int descriptor, int level, int option, byte[] value, int[] length);

    static native Pointer mmap(
            @Nullable Pointer address, NativeLong length, int protection, int flags, int descriptor, NativeLong offset);

    static native int munmap(Pointer address, NativeLong length);

    static native int schedSetscheduler(int thread, int policy, int[] priority);

    static native int schedSetaffinity(int thread, int size, byte[] mask);

    static native int schedGetaffinity(int thread, int size, byte[] mask);

    static native int syscall(int number, int thread, byte[] argument, int third, int fourth);

    private static native String strerror(int errno);
}
