package io.hotbay.ber;

/**
 * Says that octets are not the BER that was expected. There is one shared instance for each reason, with no stack trace,
 * so a flood of bad input costs no memory and pins no class loader.
 */
@SuppressWarnings("StaticAssignmentOfThrowable") // They hold no trace, cause or suppressed exception to go stale.
public final class BerException extends Exception {
    private static final long serialVersionUID = 1L;

    /** An element runs past the end of what holds it. */
    public static final BerException TRUNCATED = new BerException("truncated");

    /** A length is too wide, or indefinite on a primitive. */
    public static final BerException BAD_LENGTH = new BerException("badLength");

    /** A tag is longer than three octets. */
    public static final BerException BAD_TAG = new BerException("badTag");

    /** Elements nest deeper than the reader allows. */
    public static final BerException TOO_DEEP = new BerException("tooDeep");

    /** An element that must be there is not, or another stands in its place. */
    public static final BerException MISSING_ELEMENT = new BerException("missingElement");

    /** The content of a primitive cannot be a value of its type. */
    public static final BerException BAD_CONTENT = new BerException("badContent");

    private final String reason;

    private BerException(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    /** Returns one word for the name of a counter, such as {@code truncated}. */
    public String reason() {
        return reason;
    }
}
