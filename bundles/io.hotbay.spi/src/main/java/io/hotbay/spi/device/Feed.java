package io.hotbay.spi.device;

import io.hotbay.spi.model.Values;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A queue of changes to chosen variables, its members. Each commit adds one entry for each member that it triggers,
 * with that member's values. One thread reads it: look at the oldest entry, act, then remove it. Nothing allocates.
 *
 * <p>When it is full it keeps what it has and notes which members change; once it has been read empty it adds their
 * present values. So steps may be lost, and are counted, but the last value never is.
 */
@ProviderType
public interface Feed {
    /** Returns whether there is an entry; the methods that describe one may be called only then. */
    boolean hasEntry();

    /** Returns the entry's place in the list of members. */
    int member();

    /** Returns the {@link Trigger} bits that caused the entry, or 0 if {@link #refresh} did. */
    int triggers();

    /** Returns the number of the entry's commit. The numbers rise within an IED. */
    long commit();

    /** Returns the time of the entry's commit, in the form of {@link UtcTime}. */
    long timestamp();

    /** Returns whether the entry is the last of its commit. A commit's entries appear all at once. */
    boolean endsCommit();

    /** Returns whether changes were lost just before this entry. */
    boolean followsLoss();

    /** Copies the entry's values, one for each leaf of the member, to {@code into} from {@code index} on. */
    void copyTo(Values into, int index);

    /** Removes the entry. */
    void remove();

    /** Adds the present value of every member, as one commit. */
    void refresh();

    /** Returns how many changes have been lost to overflow. */
    long lostCount();
}
