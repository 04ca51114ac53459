package io.hotbay.goose;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.protocol.Endpoint;
import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Slot;
import io.hotbay.spi.protocol.SlotState;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The GOOSE protocol on a station, with a way to leave out its publishers and to reach a slot's state. */
final class Stage {
    static final String TRIP = "PUBLD/LLN0$GO$Trip";

    private static final SclFile STREAMS =
            SclLoader.load(Stage.class.getResourceAsStream("streams.scd"), "streams.scd");

    final Scratch scratch;

    private final Map<String, Slot> slots = new HashMap<>();

    private Stage(boolean publishes) {
        Protocol goose = new GooseProtocol();
        Protocol watched =
                intercept(Protocol.class, goose, "plan", call -> goose.plan(watch((Plan) call[0], publishes)));
        scratch = new Scratch(watched, STREAMS, true);
        scratch.start(Map.of());
    }

    static Stage whole() {
        return new Stage(true);
    }

    /** Returns a stage on which the test plays every publisher. */
    static Stage subscribersOnly() {
        return new Stage(false);
    }

    @SuppressWarnings("unchecked")
    private Plan watch(Plan plan, boolean publishes) {
        return intercept(Plan.class, plan, "add", call -> {
            Place place = (Place) call[0];
            if (publishes || ((Endpoint.Ethernet) place.endpoint()).etherType() != Endpoint.Ethernet.SEND_ONLY) {
                plan.add(place, slot -> {
                    slots.put(place.name(), slot);
                    return ((Function<Slot, Machine>) call[1]).apply(slot);
                });
            }
        });
    }

    private static <T> T intercept(Class<T> type, T target, String name, Consumer<Object[]> instead) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (self, method, call) -> {
            if (!method.getName().equals(name)) {
                return method.invoke(target, call);
            }
            instead.accept(call);
            return null;
        }));
    }

    SlotState state(String place) {
        return slots.get(place).state();
    }

    void pass(long ms) {
        scratch.advance(Duration.ofMillis(ms));
    }

    /** Returns what one block has sent since the last call, and forgets the rest. */
    List<Frame> take(String gocbRef) {
        return scratch.ethernet().take().stream()
                .map(Frame::parse)
                .filter(frame -> frame.text(0x80).equals(gocbRef))
                .toList();
    }

    Map<String, String> row(String direction, String gocbRef) {
        return scratch.describe("streams").stream()
                .filter(row -> row.get("direction").equals(direction)
                        && row.get("stream").equals(gocbRef))
                .findFirst()
                .orElseThrow();
    }
}
