package io.hotbay.itests.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** A cable: the device gets the near end, and the test listens at the far one. */
public record Veth(String near, String far) implements AutoCloseable {
    public static Veth create(String name) {
        assertThat(System.getenv("HOTBAY_ISOLATED"))
                .as("interfaces are made only in the namespace that isolated/bin/java makes")
                .isNotNull();
        Veth veth = new Veth(name + "0", name + "1");
        Shell.output("ip", "link", "add", veth.near, "type", "veth", "peer", "name", veth.far);
        for (String end : List.of(veth.near, veth.far)) {
            // Without an IPv6 address the kernel has nothing to say on it.
            Shell.run(List.of("ip", "link", "set", end, "addrgenmode", "none"));
            Shell.output("ip", "link", "set", end, "mtu", "1506", "up");
        }
        return veth;
    }

    @Override
    public void close() {
        Shell.output("ip", "link", "delete", near);
    }
}
