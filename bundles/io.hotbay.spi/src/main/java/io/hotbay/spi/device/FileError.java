package io.hotbay.spi.device;

/** Why a file request was refused. */
public enum FileError {
    /** The name is malformed, leads out of the folder, or passes through a symbolic link. */
    BAD_NAME,
    NON_EXISTENT,
    ALREADY_EXISTS,
    /** The file is open, or is still being written. */
    BUSY,
    /** The settings or the file's permissions forbid it. */
    ACCESS_DENIED,
    /** The client has no such handle, or has it for the other direction. */
    BAD_HANDLE,
    TOO_MANY_OPEN,
    /** The quota of octets or of files is used up. */
    NO_SPACE,
    DISK_FAULT
}
