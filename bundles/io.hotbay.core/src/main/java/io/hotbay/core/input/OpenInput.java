package io.hotbay.core.input;

import io.hotbay.api.Quality;
import io.hotbay.core.store.Store;
import io.hotbay.core.store.Transaction;
import io.hotbay.spi.device.Clock;
import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An ExtRef that no stream carries. In a device it stays invalid; the test kit sets it. Any thread may call it. */
public final class OpenInput {
    /** The file does not say what it is, so it is held in each form that an application may take it for. */
    private static final List<BasicType> FORMS =
            List.of(BasicType.BOOLEAN, BasicType.DBPOS, BasicType.FLOAT64, BasicType.INT64);

    private static final int QUALITY = FORMS.size();
    private static final int TIME = QUALITY + 1;
    private static final int LIVE = TIME + 1;

    private final Store store;

    OpenInput(Clock clock) {
        store = new Store(new Values(LIVE + 1), Stream.empty(), clock);
    }

    Source source(String name, Predicate<BasicType> fits) {
        BasicType form = FORMS.stream().filter(fits).findFirst().orElseThrow();
        return new Source(
                store,
                leaf(name, form, FORMS.indexOf(form)),
                leaf(name, BasicType.QUALITY, QUALITY),
                leaf(name, BasicType.TIMESTAMP, TIME),
                leaf(name, BasicType.BOOLEAN, LIVE));
    }

    private static Variable leaf(String name, BasicType basic, int index) {
        return new Variable(name, Fc.ST, Leaf.of(basic), index);
    }

    /** Sets it as a message would; a boolean or a position is given by its code. */
    public void set(double value, Quality quality) {
        Transaction change = Transaction.begin();
        for (int i = 0; i < FORMS.size(); i++) {
            change.put(store, i, FORMS.get(i) == BasicType.FLOAT64 ? Double.doubleToLongBits(value) : (long) value);
        }
        change.put(store, QUALITY, quality.bits())
                .put(store, TIME, store.clock().timestamp())
                .put(store, LIVE, 1)
                .end();
    }
}
