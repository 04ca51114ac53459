package io.hotbay.host.scratch;

import io.hotbay.host.slot.PlanFiles;
import io.hotbay.spi.setting.ConfigurationException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Files in memory. */
final class ScratchFiles implements PlanFiles {
    private final Map<String, byte[]> named = new HashMap<>();
    private final Map<String, byte[]> stored = new HashMap<>();

    void put(String path, byte[] content) {
        named.put(path, content.clone());
    }

    /** Only one protocol runs here. */
    @Override
    public PlanFiles common() {
        return this;
    }

    @Override
    public byte[] read(String path) {
        byte[] content = named.get(path);
        if (content == null) {
            throw new ConfigurationException("cannot read " + path + ": there is no such file");
        }
        return content.clone();
    }

    @Override
    public Optional<byte[]> stored(String name) {
        return Optional.ofNullable(stored.get(name));
    }

    @Override
    public void store(String name, byte[] content) {
        stored.put(name, content);
    }
}
