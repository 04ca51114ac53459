package io.hotbay.core.app;

import io.hotbay.api.Handover;
import io.hotbay.api.Registration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One application's {@link Handover}: what it leaves to another version, and how it is told that it has inherited. */
final class Estate implements Handover {
    private final Application application;
    private final Map<String, Supplier<String>> bequests = new ConcurrentHashMap<>();
    private final List<Consumer<Map<String, String>>> heirs = new CopyOnWriteArrayList<>();

    Estate(Application application) {
        this.application = application;
    }

    @Override
    public Registration passOn(String key, Supplier<String> state) {
        bequests.put(key, state);
        return () -> bequests.remove(key, state);
    }

    @Override
    public Registration onTakeOver(Consumer<Map<String, String>> listener) {
        heirs.add(listener);
        return () -> heirs.remove(listener);
    }

    Map<String, String> collect() {
        Map<String, String> state = new HashMap<>();
        bequests.forEach((key, source) ->
                application.run(() -> state.put(key, Objects.requireNonNull(source.get(), key))));
        return Map.copyOf(state);
    }

    void inherit(Map<String, String> state) {
        for (Consumer<Map<String, String>> heir : heirs) {
            if (application.isActive()) {
                application.run(() -> heir.accept(state));
            }
        }
    }

    void clear() {
        bequests.clear();
        heirs.clear();
    }
}
