package io.hotbay.spi.device;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The IEDs that run in this process. Any thread may call it. */
@ProviderType
public interface Station {
    /** Returns the IEDs in the order of the file. */
    List<Ied> ieds();

    Clock clock();

    /** Returns how long a command may have been held before it is refused. The control service checks this itself. */
    long commandMaxAgeNs();

    /** Returns the IED that has the node of a reference such as {@code Q1CTRL/XCBR1.Pos}, or null. */
    @Nullable
    Ied iedOf(String reference);

    /** Returns every stream of the file that can be received, in its order, whether or not its publisher runs here. */
    List<Inlet> inlets();
}
