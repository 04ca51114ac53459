package io.hotbay.spi.device;

import io.hotbay.spi.model.DataSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The data sets that a {@link Client} sees: those of the SCL, the persistent ones that any client has created, and its
 * own, which end when the slot closes. For the slot's thread only.
 */
@ProviderType
public interface DataSetAccess {
    /** Returns all of them. */
    List<DataSet> list();

    /** Returns the data set of this {@link DataSet#reference}, or null. */
    @Nullable
    DataSet find(String reference);

    /** Returns whether a client created it, so that it can be deleted while no control block uses it. */
    boolean isDeletable(DataSet dataSet);

    /** Creates a data set. One {@link Notice.DataSetsChanged} follows; a persistent set is on the disk by then. */
    void create(long token, DataSet dataSet);

    /** Deletes those of these data sets that can be deleted. One {@link Notice.DataSetsChanged} follows. */
    void delete(long token, List<String> references);
}
