package io.hotbay.spi.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** An IED that has a server. All its servers' logical devices are one model. Immutable. */
@ProviderType
public interface IedModel {
    /** The edition of IEC 61850 whose forms it uses. */
    enum Edition {
        ONE,
        TWO,
        TWO_POINT_ONE
    }

    String name();

    /** Returns the manufacturer, which like the type and the version may be empty. */
    String manufacturer();

    String type();

    String configVersion();

    Edition edition();

    /** Returns the IP address that the file gives its server, as text. It is for listening only, never for sending. */
    Optional<String> ipAddress();

    /** Returns the logical devices in the order of the file. */
    List<DeviceModel> devices();

    /** Returns the logical device of this full name, or null. */
    @Nullable
    DeviceModel device(String name);

    /** Returns the number of leaves, those of control blocks included. */
    int leafCount();

    /** Returns a new copy of what the file gives every leaf to start with. */
    Values initialValues();

    /** Returns whether {@code valKind} forbids clients to write the leaf. */
    boolean isReadOnly(int leaf);

    List<DataSet> dataSets();

    List<GooseBlock> gooseBlocks();

    List<SampledValueBlock> sampledValueBlocks();

    /** Returns one block for each instance of a report control. */
    List<ReportBlock> reportBlocks();

    List<LogBlock> logBlocks();

    List<LogModel> logs();

    List<SettingGroupBlock> settingGroupBlocks();

    List<InputModel> inputs();

    /** Returns the IEC 61850-80-1 addresses in the order of the file. */
    List<TelecontrolAddress> telecontrolAddresses();

    /** Returns every node in the order of the file. */
    default Stream<NodeModel> nodes() {
        return devices().stream().flatMap(device -> device.nodes().stream());
    }

    /** Returns the node that a reference such as {@code Q1CTRL/XCBR1.Pos} lies in, or null. */
    default @Nullable NodeModel node(String reference) {
        int slash = reference.indexOf('/');
        DeviceModel device = slash < 0 ? null : device(reference.substring(0, slash));
        int dot = reference.indexOf('.', slash);
        return device == null ? null : device.node(reference.substring(slash + 1, dot < 0 ? reference.length() : dot));
    }

    /** Returns the path after the node in a reference: {@code Pos.stVal}, or nothing for a node. */
    static String pathOf(String reference) {
        int dot = reference.indexOf('.', reference.indexOf('/'));
        return dot < 0 ? "" : reference.substring(dot + 1);
    }
}
