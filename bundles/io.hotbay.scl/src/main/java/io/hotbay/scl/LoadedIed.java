package io.hotbay.scl;

import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.InputModel;
import io.hotbay.spi.model.LogBlock;
import io.hotbay.spi.model.LogModel;
import io.hotbay.spi.model.ReportBlock;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.SettingGroupBlock;
import io.hotbay.spi.model.StreamBlock;
import io.hotbay.spi.model.TelecontrolAddress;
import io.hotbay.spi.model.Values;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An IED as a file gives it. It holds nothing of the XML. Immutable. */
final class LoadedIed implements IedModel {
    private final String name;
    private final String manufacturer;
    private final String type;
    private final String configVersion;
    private final Edition edition;
    private final Optional<String> ipAddress;
    private final List<DeviceModel> devices;
    private final Map<String, DeviceModel> devicesByName = new HashMap<>();
    private final SparseValues initialValues;
    private final BitSet readOnly;
    private final List<DataSet> dataSets;
    private final List<GooseBlock> gooseBlocks;
    private final List<SampledValueBlock> sampledValueBlocks;
    private final List<ReportBlock> reportBlocks;
    private final List<LogBlock> logBlocks;
    private final List<LogModel> logs;
    private final List<SettingGroupBlock> settingGroupBlocks;
    private final List<InputModel> inputs;
    private final List<TelecontrolAddress> telecontrolAddresses;

    LoadedIed(Server server, List<InputModel> inputs) {
        name = server.name();
        manufacturer = server.element().get("manufacturer");
        type = server.element().get("type");
        configVersion = server.element().get("configVersion");
        edition = server.edition();
        ipAddress = server.ipAddress();
        devices = List.copyOf(server.layout().devices().values());
        devices.forEach(device -> devicesByName.put(device.name(), device));
        initialValues = server.initialValues();
        readOnly = server.readOnly();
        dataSets = server.dataSets();
        gooseBlocks = streams(server, GooseBlock.class);
        sampledValueBlocks = streams(server, SampledValueBlock.class);
        reportBlocks = server.reportBlocks();
        logBlocks = server.logBlocks();
        logs = server.logs();
        settingGroupBlocks = server.settingGroupBlocks();
        this.inputs = List.copyOf(inputs);
        telecontrolAddresses = server.telecontrolAddresses();
    }

    private static <T extends StreamBlock> List<T> streams(Server server, Class<T> kind) {
        return server.publications().stream()
                .map(Publication::block)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String manufacturer() {
        return manufacturer;
    }

    @Override
    public String type() {
        return type;
    }

    @Override
    public String configVersion() {
        return configVersion;
    }

    @Override
    public Edition edition() {
        return edition;
    }

    @Override
    public Optional<String> ipAddress() {
        return ipAddress;
    }

    @Override
    public List<DeviceModel> devices() {
        return devices;
    }

    @Override
    public List<DataSet> dataSets() {
        return dataSets;
    }

    @Override
    public List<GooseBlock> gooseBlocks() {
        return gooseBlocks;
    }

    @Override
    public List<SampledValueBlock> sampledValueBlocks() {
        return sampledValueBlocks;
    }

    @Override
    public List<ReportBlock> reportBlocks() {
        return reportBlocks;
    }

    @Override
    public List<LogBlock> logBlocks() {
        return logBlocks;
    }

    @Override
    public List<LogModel> logs() {
        return logs;
    }

    @Override
    public List<SettingGroupBlock> settingGroupBlocks() {
        return settingGroupBlocks;
    }

    @Override
    public List<InputModel> inputs() {
        return inputs;
    }

    @Override
    public List<TelecontrolAddress> telecontrolAddresses() {
        return telecontrolAddresses;
    }

    @Override
    public @Nullable DeviceModel device(String deviceName) {
        return devicesByName.get(deviceName);
    }

    @Override
    public int leafCount() {
        return initialValues.size();
    }

    @Override
    public Values initialValues() {
        return initialValues.expand();
    }

    @Override
    public boolean isReadOnly(int leaf) {
        return readOnly.get(leaf);
    }

    @Override
    public String toString() {
        return name;
    }
}
