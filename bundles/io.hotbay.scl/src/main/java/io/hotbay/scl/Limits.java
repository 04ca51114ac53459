package io.hotbay.scl;

/** The bounds of a file, each well above what real stations need. docs/limits.md lists them. */
final class Limits {
    static final long FILE_CHARACTERS = 1L << 30;
    static final int TOKEN_CHARACTERS = 1 << 22;
    static final int FREELY_UNPACKED_BYTES = 1 << 24;
    static final int COMPRESSION = 200;
    static final int ATTRIBUTES = 200;
    static final int ELEMENTS = 10_000_000;
    static final int ELEMENT_DEPTH = 64;
    static final int TEXT_LENGTH = 65_536;
    static final int NAME_LENGTH = 128;
    static final int TYPE_DEPTH = 16;
    static final int TYPE_LEAVES = 250_000;
    static final int IED_LEAVES = 2_000_000;
    static final int FILE_LEAVES = 50_000_000;
    static final int INPUT_PAIRS = 100_000_000;
    static final int IED_BLOCKS = 20_000;
    static final int REPORT_INSTANCES = 99;
    static final int SETTING_GROUPS = 255;
    static final int PLACES_LISTED = 1000;

    private Limits() {}
}
