package io.hotbay.mms;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Place;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Slot;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import java.util.function.Function;

/** The protocol with a new machine for every call: a handover at each point where one can come. */
final class Forgetful {
    private Forgetful() {}

    static Protocol protocol() {
        return protocol(place -> {});
    }

    /** Also tells {@code planned} of each place. */
    static Protocol protocol(Consumer<Place> planned) {
        MmsProtocol real = new MmsProtocol();
        return (Protocol) Proxy.newProxyInstance(
                Forgetful.class.getClassLoader(), new Class<?>[] {Protocol.class}, (proxy, method, arguments) -> {
                    if (!method.getName().equals("plan")) {
                        return method.invoke(real, arguments);
                    }
                    real.plan(forgetting((Plan) arguments[0], planned));
                    return null;
                });
    }

    @SuppressWarnings("unchecked")
    private static Plan forgetting(Plan plan, Consumer<Place> planned) {
        return (Plan) Proxy.newProxyInstance(
                Forgetful.class.getClassLoader(), new Class<?>[] {Plan.class}, (proxy, method, arguments) -> {
                    if (!method.getName().equals("add")) {
                        return method.invoke(plan, arguments);
                    }
                    Function<Slot, Machine> resume = (Function<Slot, Machine>) arguments[1];
                    planned.accept((Place) arguments[0]);
                    plan.add(
                            (Place) arguments[0],
                            slot -> nowNs -> resume.apply(slot).advance(nowNs));
                    return null;
                });
    }
}
