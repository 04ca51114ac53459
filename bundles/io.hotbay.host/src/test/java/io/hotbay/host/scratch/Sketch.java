package io.hotbay.host.scratch;

import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Rehearsal;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.setting.Setting;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A protocol that is nothing but the plan that a test gives it. */
record Sketch(Consumer<Plan> planner) implements Protocol {
    static final String BUS = "Bus";
    static final int ETHER_TYPE = 0x88b5;
    static final int PORT = 7;
    static final Place LISTENER = new Place("listener", new Endpoint.Listener("127.0.0.1", PORT, "port"));

    static Sketch onBus(int places, Function<Slot, Machine> resume) {
        return new Sketch(plan -> IntStream.range(0, places)
                .forEach(i -> plan.add(new Place("place " + i, new Endpoint.Ethernet(BUS, ETHER_TYPE)), resume)));
    }

    static Sketch listening(Function<Slot, Machine> resume) {
        return new Sketch(plan -> plan.add(LISTENER, resume));
    }

    @Override
    public String name() {
        return "sketch";
    }

    @Override
    public int stateFormat() {
        return 1;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of();
    }

    @Override
    public void plan(Plan plan) {
        planner.accept(plan);
    }

    @Override
    public void rehearse(Rehearsal rehearsal) {}
}
