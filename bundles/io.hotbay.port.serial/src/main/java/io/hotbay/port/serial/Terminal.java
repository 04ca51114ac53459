package io.hotbay.port.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.hotbay.spi.port.SerialLine;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A serial device opened through jSerialComm, and locked against other programs that lock it. */
final class Terminal implements Device {
    // Linux's error numbers.
    private static final int EPERM = 1;
    private static final int ENOENT = 2;
    private static final int ENXIO = 6;
    private static final int EWOULDBLOCK = 11;
    private static final int EACCES = 13;
    private static final int EBUSY = 16;
    private static final int ENODEV = 19;
    private static final int EISDIR = 21;
    private static final int EINVAL = 22;
    private static final int ENOTTY = 25;

    /** The devices that this process has open. jSerialComm would report a second opening as a missing file. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final SerialPort port;
    private final Path path;

    private Terminal(SerialPort port, Path path) {
        this.port = port;
        this.path = path;
    }

    /**
     * Opens whatever the line's name leads to now.
     *
     * @throws ConfigurationException that names the cause and the remedy
     */
    static Terminal open(SerialLine line) {
        Path path = resolve(line);
        NativeLibrary.load();
        if (!OPEN.add(path)) {
            throw new ConfigurationException(
                    nameOf(line) + " is in use by another line of this runtime; give each line its own device");
        }
        try {
            SerialPort port = configured(line, path);
            if (!port.openPort()) {
                throw refusal(line, port.getLastErrorCode());
            }
            return new Terminal(port, path);
        } catch (RuntimeException e) {
            OPEN.remove(path);
            throw e instanceof SerialPortInvalidPortException ? refusal(line, ENOENT) : e;
        }
    }

    /** Follows links, and rules out what jSerialComm would replace with a namesake in /dev. */
    private static Path resolve(SerialLine line) {
        try {
            Path path = Path.of(line.device()).toRealPath();
            if (Files.isRegularFile(path) || Files.isDirectory(path)) {
                throw refusal(line, ENOTTY);
            }
            return path;
        } catch (AccessDeniedException e) {
            throw refusal(line, EACCES);
        } catch (IOException | InvalidPathException e) {
            throw refusal(line, ENOENT);
        }
    }

    private static SerialPort configured(SerialLine line, Path path) {
        SerialPort port = SerialPort.getCommPort(path.toString());
        int parity = switch (line.parity()) {
            case NONE -> SerialPort.NO_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
        };
        // A pseudo-terminal has no character frame, and from its second opening on refuses to be given one.
        boolean pseudo = path.startsWith("/dev/pts");
        port.setComPortParameters(
                line.baud(),
                pseudo ? Byte.SIZE : line.dataBits(),
                line.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
                pseudo ? SerialPort.NO_PARITY : parity,
                line.rs485());
        if (!line.rs485()) {
            // Otherwise jSerialComm turns off an RS-485 mode that the board has set.
            port.disableRs485ModeControl();
        }
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_TIMEOUT_MS, 0);
        // What was sent to a closed device has no known age, and may be a command.
        port.flushIOBuffers();
        return port;
    }

    static ConfigurationException refusal(SerialLine line, int errorNumber) {
        String why = switch (errorNumber) {
            case ENOENT -> "does not exist; plug it in, or give its full path, such as /dev/ttyUSB0";
            case ENXIO, ENODEV -> "has no hardware behind it; plug it in, or load its driver";
            case EPERM, EACCES ->
                "may not be opened by the user " + System.getProperty("user.name")
                        + "; add the user to the group that owns it, usually dialout";
            case EWOULDBLOCK, EBUSY -> "is in use by another program; stop that program, which fuser can name";
            case ENOTTY, EISDIR -> "is not a terminal; name a serial port such as /dev/ttyUSB0, or a pseudo-terminal";
            case EINVAL ->
                "does not take " + line.baud() + ' ' + line.dataBits()
                        + line.parity().name().charAt(0) + line.stopBits()
                        + "; choose a baud rate and parity that it supports";
            default -> "cannot be opened (error " + errorNumber + "); check that a working port is behind it";
        };
        return new ConfigurationException(nameOf(line) + ' ' + why);
    }

    private static String nameOf(SerialLine line) {
        return "the serial device " + line.device();
    }

    @Override
    public int read(byte[] buffer) {
        return port.readBytes(buffer, buffer.length);
    }

    @Override
    public boolean write(byte[] data) {
        return port.writeBytes(data, data.length) == data.length;
    }

    @Override
    public void close() {
        try {
            if (!NativeLibrary.isUnloading()) {
                port.closePort();
            }
        } finally {
            OPEN.remove(path);
        }
    }
}
