package io.hotbay.core.input;

import io.hotbay.api.Quality;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.core.process.ProcessValue;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Feed;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.Trigger;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** LPHD.Sim of one IED, which is on while any of its LPHD nodes says so. For the process lane only. */
final class SimulationSwitch {
    private final BitSet raised = new BitSet();
    private final Values value = new Values(1);
    private final Feed feed;
    private final Runnable onOff;

    SimulationSwitch(ProcessImage image, Lane process, Runnable onOff) {
        this.onOff = onOff;
        List<Variable> switches = new ArrayList<>();
        image.model().nodes().filter(node -> node.lnClass().equals("LPHD")).forEach(node -> {
            Point point = node.point("Sim");
            if (point != null) {
                ProcessValue sim = image.valueOf(point);
                sim.set(sim.number(), Quality.GOOD, Transaction.NOW);
                raised.set(switches.size(), sim.number() != 0);
                switches.add(point.value());
            }
        });
        feed = image.store().feed(switches, Trigger.ANY_CHANGE, 1, process.job(this::follow)::wake);
    }

    boolean isOn() {
        return !raised.isEmpty();
    }

    private void follow() {
        while (feed.hasEntry()) {
            feed.copyTo(value, 0);
            raised.set(feed.member(), value.number(0) != 0);
            feed.remove();
            if (!isOn()) {
                onOff.run();
            }
        }
    }
}
