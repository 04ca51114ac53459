package io.hotbay.spi.device;

import io.hotbay.spi.model.DataObject;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** A running IED. Any thread may call it; a read never delays a writer, and never sees half a commit. */
@ProviderType
public interface Ied {
    IedModel model();

    /** Returns one leaf that is held as a number. */
    long number(Variable leaf);

    /**
     * Copies the leaves of {@code variable} to {@code into}, starting at {@code index}.
     *
     * @return the number of the last commit that the values include; see {@link Feed#commit}
     */
    long read(Variable variable, Values into, int index);

    /** Copies several variables, one after the other and all as of one commit, whose number it returns. */
    long read(List<Variable> variables, Values into);

    /** Returns a copy of the leaves of {@code variable}. */
    default Values read(Variable variable) {
        Values values = new Values(variable.leafCount());
        read(variable, values, 0);
        return values;
    }

    /**
     * Sets a variable as the process would, without a client's checks. A process value gets good quality and, if
     * either changes, a time stamp.
     */
    void set(Variable variable, Values values);

    /** Returns the control of a data object, or null if it has no {@code Oper}. */
    @Nullable
    Controllable controllable(DataObject object);

    /** Returns the streams that it takes at present, one for each control block. */
    List<Subscription> subscriptions();

    /** Returns where the samples of one of its blocks come from. The block must have a data set. */
    Sampler sampler(SampledValueBlock block);
}
