package io.hotbay.spi.device;

/** Why a client may not read or write a variable. */
public enum AccessError {
    HARDWARE_FAULT,
    TEMPORARILY_UNAVAILABLE,
    ACCESS_DENIED,
    TYPE_INCONSISTENT,
    NON_EXISTENT,
    VALUE_INVALID
}
