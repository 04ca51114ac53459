package io.hotbay.itests.benchmark;

import io.hotbay.itests.lab.Shell;
import java.io.File;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The duplicate discard by itself, each time in a JVM of its own. */
final class DiscardRows {
    private static final String PACKAGE = "io.hotbay.redundancy.";

    private DiscardRows() {}

    static void speed(Session session) throws Exception {
        Options options = new OptionsBuilder()
                .include(PACKAGE + "DiscardSpeed")
                .forks(1)
                .warmupIterations(2)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(session.rounds)
                .measurementTime(TimeValue.milliseconds(Math.round(session.seconds * 500)))
                .output(session.folder.resolve("jmh.txt").toString())
                .shouldFailOnError(true)
                .build();
        for (RunResult run : new Runner(options).run()) {
            Series rounds = Series.of(
                    List.copyOf(run.getAggregatedResult().getIterationResults()),
                    round -> round.getPrimaryResult().getScore());
            String work = "The discard alone, `" + run.getParams().getParam("algorithm") + '`';
            session.results.add(new Figure(work, "million decisions/s", rounds).atLeast(20));
        }
    }

    /** The bundle's own tests hold this comparison, since they assert on it too. */
    static void duplicates(Session session) {
        String classPath = Session.ROOT.resolve("bundles/io.hotbay.redundancy/target/test-classes")
                + File.pathSeparator
                + System.getProperty("java.class.path");
        String table = Shell.output(Session.JAVA, "-cp", classPath, PACKAGE + "DiscardComparison");
        session.results.note(
                "Duplicates that get through, in percent, by the skew between the LANs:\n\n" + table.strip());
    }
}
