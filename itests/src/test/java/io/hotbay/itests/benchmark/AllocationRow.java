package io.hotbay.itests.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import com.sun.tools.attach.VirtualMachine;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Veth;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** What the threads that carry frames allocate under steady traffic, as the device's JVM counts it. */
final class AllocationRow implements AutoCloseable {
    /** When a method has run 15,000 times, the JVM makes its class's string constants on the calling thread, once. */
    private static final double WARM_UP_SECONDS = 20;

    private final Session session;
    private final Hotbay device;
    private final JMXConnector connector;
    private final ThreadMXBean threads;

    private AllocationRow(Session session, Object... options) throws Exception {
        this.session = session;
        // The namespace has no route to the address of the host's name.
        String javaOptions = "HOTBAY_JAVA_OPTS=-Djava.rmi.server.hostname=127.0.0.1 "
                + System.getenv().getOrDefault("HOTBAY_JAVA_OPTS", "");
        device = session.device(List.of("env", javaOptions), 1, options);
        VirtualMachine jvm = VirtualMachine.attach(Long.toString(device.pid()));
        connector = JMXConnectorFactory.connect(new JMXServiceURL(jvm.startLocalManagementAgent()));
        jvm.detach();
        threads = ManagementFactory.newPlatformMXBeanProxy(
                connector.getMBeanServerConnection(), ManagementFactory.THREAD_MXBEAN_NAME, ThreadMXBean.class);
    }

    static void measure(Session session) throws Exception {
        Veth lanA = session.cable("lana");
        Veth lanB = session.cable("lanb");
        int trips = (int) (TripRows.RATE * (WARM_UP_SECONDS + session.seconds * session.rounds + 600));
        Callable<Program> goose = () -> session.program("goose_probe", lanA.far(), trips, TripRows.RATE);
        try (AllocationRow plain = new AllocationRow(session, "--interface", lanA.near())) {
            plain.under("GOOSE", "goose", "states", List.of(goose.call()));
            Program samples = session.program("sample_source", lanA.far(), TripRows.ENDLESS_SECONDS);
            plain.under("SV", "sv", "samples", List.of(samples));
        }
        try (AllocationRow prp = new AllocationRow(session, "--prp", lanA.near() + ',' + lanB.near())) {
            Program flood = session.program("prp_flood", lanA.far(), lanB.far(), TripRows.ENDLESS_SECONDS);
            prp.under("PRP", "redundancy", "duplicates", List.of(flood, goose.call()));
        }
    }

    /** The protocol's counter shows that the traffic took the path. */
    private void under(String path, String protocol, String counter, List<Program> traffic) throws Exception {
        long countBefore = device.counter(protocol, counter);
        long[] carriers = Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
                .filter(thread -> thread != null && thread.getThreadName().matches("hotbay-(process|ethernet).*"))
                .mapToLong(ThreadInfo::getThreadId)
                .toArray();
        assertThat(carriers).as("the threads of the trip path").isNotEmpty();
        Session.pause(WARM_UP_SECONDS);
        List<Double> rounds = new ArrayList<>();
        for (int round = 0; round < session.rounds; round++) {
            long before = allocated(carriers);
            Session.pause(session.seconds / 2);
            rounds.add((allocated(carriers) - before) / (session.seconds / 2));
        }
        traffic.forEach(Program::requireRunning);
        traffic.forEach(Program::close);
        assertThat(device.counter(protocol, counter)).as(counter).isGreaterThan(countBefore + TripRows.RATE);
        Series perSecond = Series.of(rounds);
        session.results.add(new Figure("Allocation on the " + path + " path", "octets/s", perSecond)
                .target("none", perSecond.median() == 0));
    }

    private long allocated(long[] carriers) {
        long[] octets = threads.getThreadAllocatedBytes(carriers);
        assertThat(octets).as("no thread has been replaced").doesNotContain(-1);
        return Arrays.stream(octets).sum();
    }

    @Override
    public void close() throws IOException, InterruptedException {
        connector.close();
        device.close();
    }
}
