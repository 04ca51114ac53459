package io.hotbay.itests.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command behind {@code cnf/benchmark}; docs/performance.md has each row's method. */
@Command(
        name = "cnf/benchmark",
        sortOptions = false,
        description = "Measures the built distribution against floors and peers, in a network namespace of its own.")
public final class Benchmark implements Callable<Integer> {
    private interface Row {
        void measure(Session session) throws Exception;
    }

    private static final Map<String, Row> ROWS = new LinkedHashMap<>();

    static {
        ROWS.put("trip", TripRows::idle);
        ROWS.put("loaded", TripRows::loaded);
        ROWS.put("first", FirstTripRows::afterStartAndSilence);
        ROWS.put("swap", FirstTripRows::afterSwaps);
        ROWS.put("allocation", AllocationRow::measure);
        ROWS.put("samples", ReceptionRows::samples);
        ROWS.put("prp", ReceptionRows::prp);
        ROWS.put("discard", DiscardRows::speed);
        ROWS.put("duplicates", DiscardRows::duplicates);
        ROWS.put("reads", MmsRows::reads);
        ROWS.put("discovery", MmsRows::discovery);
        ROWS.put("event", TelecontrolRows::spontaneous);
        ROWS.put("104", TelecontrolRows::event);
        ROWS.put("101", TelecontrolRows::interrogation);
        ROWS.put("start", StartRows::oneIed);
        ROWS.put("station", StartRows::station);
    }

    private static final class Names extends ArrayList<String> {
        Names() {
            super(ROWS.keySet());
        }
    }

    @Parameters(
            paramLabel = "ROW",
            completionCandidates = Names.class,
            description = "Any of ${COMPLETION-CANDIDATES}. By default all.")
    private List<String> rows = List.of();

    @Option(names = "--rounds", paramLabel = "N", description = "Rounds of each row; 5 by default.")
    private int rounds = 5;

    @Option(names = "--seconds", paramLabel = "S", description = "The length of a round; 3 by default.")
    private double seconds = 3;

    @Option(names = "--idle", paramLabel = "S", description = "The silence before a first trip; 60 by default.")
    private int idleSeconds = 60;

    @Option(names = "--out", paramLabel = "DIR", description = "For the results; itests/target/benchmark by default.")
    private Path out = Session.ROOT.resolve("itests/target/benchmark");

    @Option(names = "--station", paramLabel = "FILE", description = "The SCL file of the row station.")
    private Path station = Session.ROOT.resolve("../shared/corpus/scl/sifang_cyg_220kv_station.scd.gz");

    @CommandLine.Mixin
    private OtherServer other;

    @Option(names = "--no-build", description = "Use what was built last.")
    private boolean noBuild;

    @Option(names = "--help", usageHelp = true, description = "Print this.")
    private boolean help;

    @Spec
    private CommandSpec command;

    public static void main(String[] arguments) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
        System.exit(new CommandLine(new Benchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        List<String> possible = other.isNamed() ? other.rows() : new Names();
        if (!possible.containsAll(rows)) {
            throw new ParameterException(command.commandLine(), "Choose rows from " + String.join(", ", possible));
        }
        if (rounds < 1 || !(seconds >= 0.1) || idleSeconds < 0) {
            throw new ParameterException(
                    command.commandLine(), "--rounds starts at 1, --seconds at 0.1 and --idle at 0");
        }
        if (other.lacksCommand()) {
            throw new ParameterException(command.commandLine(), "--iec104 needs --command");
        }
        Results results =
                new Results(out, command.commandLine().getParseResult().originalArgs(), rounds, seconds);
        Files.writeString(out.resolve("station.scd"), Models.station(Models.METERS));
        boolean whole = true;
        for (String row : rows.isEmpty() ? possible : rows) {
            System.err.println("benchmark: " + row);
            try (Session session = new Session(results, rounds, seconds, idleSeconds, station)) {
                if (other.isNamed()) {
                    other.measure(row, session);
                } else {
                    ROWS.get(row).measure(session);
                }
            } catch (Exception | AssertionError e) {
                whole = false;
                System.err.println("benchmark: " + row + " failed: " + e);
                results.note(
                        "The row `" + row + "` failed: " + e.toString().strip().replaceAll("\\s+", " "));
            }
            results.write();
        }
        System.out.print(results.markdown());
        System.err.println("benchmark: the results are in " + out);
        return whole ? 0 : 1;
    }
}
