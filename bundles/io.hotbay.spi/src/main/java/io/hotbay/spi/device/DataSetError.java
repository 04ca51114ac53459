package io.hotbay.spi.device;

/** Why a data set is not created or deleted. */
public enum DataSetError {
    /** The name is no identifier, or is too long. */
    BAD_NAME,
    /** The node that is to hold it does not exist. */
    NO_SUCH_NODE,
    /** It has no member, or one that is not a part of the model under one functional constraint. */
    BAD_MEMBER,
    EXISTS,
    /** There would be more data sets than the settings allow. */
    TOO_MANY,
    /** It has more members or values than the settings allow. */
    TOO_LARGE,
    /** The change could not be stored, and has not been made. */
    STORAGE_FAILED
}
