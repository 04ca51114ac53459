package io.hotbay.itests.flawed;

import io.hotbay.spi.protocol.Machine;
import io.hotbay.spi.protocol.Plan;
import io.hotbay.spi.protocol.Protocol;
import io.hotbay.spi.protocol.Slot;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/**
 * Packed into a copy of a protocol bundle, this registers the real protocol with the flaw that the manifest names. The
 * flaws spare the rehearsal, since those that only show in service are the hard ones.
 */
public final class FlawedProtocol implements BundleActivator {
    private String flaw;

    @Override
    public void start(BundleContext context) throws Exception {
        flaw = context.getBundle().getHeaders().get("Flaw");
        Protocol real = (Protocol) context.getBundle()
                .loadClass(context.getBundle().getHeaders().get("Real"))
                .getConstructor()
                .newInstance();
        switch (flaw) {
            case "start" -> throw new IllegalStateException("flawed start");
            case "hangOnStart" -> new Semaphore(0).acquireUninterruptibly();
            case "leak" -> System.getProperties().put(UUID.randomUUID(), real);
            default -> {}
        }
        context.registerService(Protocol.class, intercept(Protocol.class, real, this::beforeProtocolCall), null);
    }

    @Override
    public void stop(BundleContext context) {}

    private Object beforeProtocolCall(Method method, Object[] arguments) {
        if (method.getName().equals("reads") && flaw.equals("format")) {
            return false;
        }
        if (method.getName().equals("rehearse") && flaw.equals("rehearsal")) {
            throw new IllegalStateException("flawed rehearsal");
        }
        if (method.getName().equals("plan") && ((Plan) arguments[0]).station().iedOf("ALD/LLN0") == null) {
            arguments[0] = intercept(Plan.class, (Plan) arguments[0], this::beforePlanCall);
        }
        return null;
    }

    @SuppressWarnings("unchecked")
    private Object beforePlanCall(Method method, Object[] arguments) {
        if (method.getName().equals("add")) {
            Function<Slot, Machine> resume = (Function<Slot, Machine>) arguments[1];
            arguments[1] = (Function<Slot, Machine>) slot -> flawed(resume, slot);
        }
        return null;
    }

    private Machine flawed(Function<Slot, Machine> resume, Slot slot) {
        if (flaw.equals("resume")) {
            throw new IllegalStateException("flawed resume");
        }
        Machine real =
                resume.apply(flaw.equals("patch") ? intercept(Slot.class, slot, FlawedProtocol::patchOutput) : slot);
        int[] calls = {0};
        return intercept(Machine.class, real, (method, arguments) -> {
            if (++calls[0] == 4 && flaw.equals("probation")) {
                throw new IllegalStateException("flawed in service");
            }
            if ((calls[0] == 4 && flaw.equals("hang"))
                    || (method.getName().equals("onFrame") && flaw.equals("hangOnFrame"))) {
                new Semaphore(0).acquireUninterruptibly();
            }
            return null;
        });
    }

    private static Object patchOutput(Method method, Object[] arguments) {
        for (int i = 0; method.getName().equals("send") && i < arguments.length; i++) {
            if (arguments[i] instanceof byte[] data) {
                arguments[i] = new String(data, StandardCharsets.ISO_8859_1)
                        .replace("Hotbay", "Hotfix")
                        .getBytes(StandardCharsets.ISO_8859_1);
            }
        }
        return null;
    }

    /** Calls {@code before} ahead of each method; it may change the arguments, or give the result in its place. */
    private static <T> T intercept(Class<T> type, T real, BiFunction<Method, Object[], Object> before) {
        return type.cast(Proxy.newProxyInstance(
                FlawedProtocol.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    Object instead = before.apply(method, arguments);
                    try {
                        return instead != null ? instead : method.invoke(real, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
