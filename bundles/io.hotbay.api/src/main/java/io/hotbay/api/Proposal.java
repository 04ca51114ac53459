package io.hotbay.api;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The values of an IED as they would be after a client's write. For an edited setting group they are those of that
 * group, active or not. It is valid during the call that it is given to, on that thread, and takes
 * the handles of any node of its IED.
 */
@ProviderType
public interface Proposal {
    /** Returns the attributes of the node that would change, such as {@code StrVal.setMag.f}; never empty. */
    List<String> changes();

    boolean get(BooleanSetting setting);

    long get(IntegerSetting setting);

    double get(AnalogueSetting setting);

    <T> T get(ValueSetting<T> setting);

    /** Returns any attribute as the console prints it. */
    String getText(Attribute attribute);
}
