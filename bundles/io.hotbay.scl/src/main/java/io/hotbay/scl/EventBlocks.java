package io.hotbay.scl;

import io.hotbay.scl.PlacedNode.Block;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.LogBlock;
import io.hotbay.spi.model.LogModel;
import io.hotbay.spi.model.ReportBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the report and log control blocks of one IED, and its logs. */
final class EventBlocks {
    /** The attributes of OptFields and TrgOps in the order of their bits, which start at 1. */
    private static final List<String> OPTIONS = List.of(
            "seqNum",
            "timeStamp",
            "reasonCode",
            "dataSet",
            "dataRef",
            "bufOvfl",
            "entryID",
            "configRef",
            "segmentation");

    private static final List<String> TRIGGERS = List.of("dchg", "qchg", "dupd", "period", "gi");

    private final Layout layout;
    private final DataSets dataSets;
    private final Values values;
    private final Problems problems;
    private final Map<String, LogModel> logs = new LinkedHashMap<>();

    EventBlocks(Layout layout, DataSets dataSets, Values values, Problems problems) {
        this.layout = layout;
        this.dataSets = dataSets;
        this.values = values;
        this.problems = problems;
        for (PlacedNode node : layout.nodes()) {
            for (Element element : node.element().children("Log")) {
                // A log without a name has that of its logical device, as every log had in Edition 1.
                LogModel log = new LogModel(
                        node.model().device(), node.model().name(), element.get("name", node.deviceInstance()));
                if (element.checkName(log.name(), problems) && logs.putIfAbsent(log.reference(), log) != null) {
                    problems.add(Flaw.DUPLICATE_NAME, element, "Log " + log.reference());
                }
            }
        }
    }

    List<ReportBlock> reportBlocks() {
        return layout.nodes().stream()
                .flatMap(node -> node.blocks("ReportControl").stream().map(block -> report(node, block)))
                .toList();
    }

    /** Builds the log blocks. One makes its log by naming it, as is the rule in Edition 1. */
    List<LogBlock> logBlocks(IedModel.Edition edition) {
        return layout.nodes().stream()
                .flatMap(node -> node.blocks("LogControl").stream().map(block -> logBlock(node, block, edition)))
                .toList();
    }

    /** Returns the logs, which are complete once the log blocks are built. */
    List<LogModel> logs() {
        return List.copyOf(logs.values());
    }

    private ReportBlock report(PlacedNode node, Block block) {
        Element control = block.control();
        Variable variable = node.variable(block);
        DataSet dataSet = dataSets.of(control, node);
        boolean buffered = block.fc() == Fc.BR;
        new BlockFields(variable, control, values, problems)
                .dataSet(dataSet)
                .unsigned("ConfRev", "confRev")
                .unsigned("BufTm", "bufTime")
                .unsigned("IntgPd", "intgPd")
                .number("OptFlds", bits(control.child("OptFields"), OPTIONS, buffered ? "bufOvfl" : ""))
                .number("TrgOps", bits(control.child("TrgOps"), TRIGGERS, "gi"))
                .noEntry("EntryID")
                .text("RptID", control.get("rptID"));
        List<Element> clients = control.child("RptEnabled").children();
        String client =
                block.index() < clients.size() ? clients.get(block.index()).get("iedName") : "";
        return new ReportBlock(node.reference(block), variable, dataSet, client);
    }

    private LogBlock logBlock(PlacedNode node, Block block, IedModel.Edition edition) {
        Element control = block.control();
        Variable variable = node.variable(block);
        DataSet dataSet = dataSets.of(control, node);
        LogModel log = log(control, node, edition);
        new BlockFields(variable, control, values, problems)
                .dataSet(dataSet)
                .flag("LogEna", control.flag("logEna", true, problems) && dataSet != null && log != null)
                .unsigned("IntgPd", "intgPd")
                .number("TrgOps", bits(control.child("TrgOps"), TRIGGERS.subList(0, 4), ""))
                .noEntry("OldEnt")
                .noEntry("NewEnt")
                .text("LogRef", log == null ? "" : log.reference());
        return new LogBlock(node.reference(block), variable, dataSet, log, control.flag("reasonCode", true, problems));
    }

    private @Nullable LogModel log(Element control, PlacedNode owner, IedModel.Edition edition) {
        DeviceModel device = layout.devices().get(control.get("ldInst", owner.deviceInstance()));
        String node = Element.nodeName(control.get("prefix"), control.get("lnClass", "LLN0"), control.get("lnInst"));
        if (device == null || device.node(node) == null) {
            problems.add(Flaw.MISSING_LOG, control, control.quote("name"));
            return null;
        }
        LogModel named = new LogModel(device.name(), node, control.get("logName", device.instance()));
        LogModel log = logs.get(named.reference());
        if (log == null && !control.has("ldInst") && !control.has("lnClass")) {
            log = logs.get(owner.model().reference() + '$' + named.name());
        }
        if (log != null || !control.checkName(named.name(), problems)) {
            return log;
        }
        if (edition != IedModel.Edition.ONE) {
            problems.add(Flaw.UNDECLARED_LOG, control, named.reference());
        }
        logs.put(named.reference(), named);
        return named;
    }

    private long bits(Element element, List<String> names, String setByDefault) {
        long bits = 0;
        for (int i = 0; i < names.size(); i++) {
            if (element.flag(names.get(i), names.get(i).equals(setByDefault), problems)) {
                bits |= 2L << i;
            }
        }
        return bits;
    }
}
