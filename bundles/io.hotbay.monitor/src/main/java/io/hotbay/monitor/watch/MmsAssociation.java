package io.hotbay.monitor.watch;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.ber.MmsData;
import io.hotbay.mms.service.ObjectName;
import io.hotbay.mms.service.Pdu;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The MMS PDUs of one connection (ISO 9506-2), with each change matched to its answer. */
public final class MmsAssociation {
    private static final int UNANSWERED = 16;
    private static final int RESULTS_KEPT = 32;
    private static final int FIRST = 0xa0;
    private static final int SECOND = 0xa1;
    private static final int FAILURE = 0x80;
    private static final int MODIFIERS = 0x30;
    private static final int GRAPHIC_STRING = 0x19;
    private static final Map<String, String> CONTROLS =
            Map.of("Oper", "operate", "SBOw", "select", "SBO", "select", "Cancel", "cancel");

    private final MmsClients clients;
    private final Map<Long, List<@Nullable Row>> unanswered = new LinkedHashMap<>();
    private MmsClients.@Nullable Pair pair;
    private @Nullable Endpoint client;

    public MmsAssociation(MmsClients clients) {
        this.clients = clients;
    }

    /** Takes the reader's next element. */
    public void onPdu(BerReader in, Endpoint from, Endpoint to) throws BerException {
        int tag = in.next();
        if (client == null) {
            // Caught in mid-association, the first PDU tells who is who.
            boolean asks = tag == Pdu.REQUEST || tag == Pdu.INITIATE_REQUEST || tag == Pdu.CONCLUDE_REQUEST;
            boolean fromClient = to.port() == Endpoint.MMS_PORT || (asks && from.port() != Endpoint.MMS_PORT);
            client = fromClient ? from : to;
            pair = clients.pair(client.host(), (fromClient ? to : from).toString());
            if (pair != null) {
                pair.associations++;
            }
        }
        MmsClients.Pair known = pair;
        if (known == null) {
            return;
        }
        boolean fromClient = from.equals(client);
        if (tag == Pdu.REQUEST && fromClient) {
            onRequest(known, in.enter());
        } else if (tag == Pdu.RESPONSE && !fromClient) {
            onResponse(known, in.enter());
        } else if (tag == Pdu.UNCONFIRMED) {
            known.reports++;
            onReport(known, in.enter());
        } else if (tag == Pdu.ERROR || tag == Pdu.REJECT || tag == Pdu.INITIATE_ERROR) {
            known.errors++;
            if (!fromClient && tag != Pdu.INITIATE_ERROR && in.enter().optional(FAILURE)) {
                settle(in.unsigned(), "refused");
            }
        }
    }

    /** Looks for a LastApplError (IEC 61850-8-1), which is how a control that was accepted ends badly. */
    private void onReport(MmsClients.Pair known, BerReader in) throws BerException {
        if (in.next() != FIRST || in.enter().peek() != FIRST) {
            return;
        }
        List<String> variables = readVariables(in);
        if (variables.isEmpty()
                || !variables.get(0).endsWith("LastApplError")
                || in.expect(FIRST).enter().next() != MmsData.STRUCTURE) {
            return;
        }
        String control = Text.of(in.enter().expect(MmsData.VISIBLE_STRING).text());
        in.expect(MmsData.INTEGER).expect(MmsData.STRUCTURE).expect(MmsData.UNSIGNED);
        clients.onControlError(
                known, actionOf(control), control, in.expect(MmsData.INTEGER).integer());
    }

    private void onRequest(MmsClients.Pair known, BerReader in) throws BerException {
        long invocation = in.expect(Pdu.INTEGER).unsigned();
        in.optional(MODIFIERS);
        int service = MmsServices.numberOf(in.next());
        String name = MmsServices.nameOf(service);
        known.requests.merge(name, 1L, Long::sum);
        List<@Nullable Row> rows = new ArrayList<>();
        switch (service) {
            case MmsServices.WRITE -> {
                List<String> variables = readVariables(in.enter());
                in.expect(FIRST).enter();
                for (String variable : variables) {
                    rows.add(onWrite(known, variable, in));
                }
            }
            case MmsServices.READ -> {
                // Reading SBO is how a control with normal security is selected.
                for (String variable : in.enter().seek(SECOND) ? readVariables(in.enter()) : List.<String>of()) {
                    rows.add(
                            actionOf(variable).equals("select") && variable.endsWith("$SBO")
                                    ? clients.onChange(known, "select", variable, "")
                                    : null);
                }
            }
            case MmsServices.DEFINE_LIST -> rows.add(clients.onChange(known, name, readName(in.enter()), ""));
            case MmsServices.DELETE_LIST -> {
                String first = in.enter().seek(SECOND) ? readName(in.enter()) : "(all)";
                rows.add(clients.onChange(known, name, first, ""));
            }
            case MmsServices.DELETE_FILE -> rows.add(clients.onChange(known, name, readFileName(in), ""));
            case MmsServices.OBTAIN_FILE -> {
                String destination = in.enter().seek(SECOND + 1) ? readFileName(in) : "";
                rows.add(clients.onChange(known, name, destination, ""));
            }
            default -> {}
        }
        await(invocation, rows);
    }

    private void await(long invocation, List<@Nullable Row> rows) {
        unanswered.remove(invocation);
        if (rows.stream().anyMatch(row -> row != null)) {
            if (unanswered.size() == UNANSWERED) {
                unanswered.remove(unanswered.keySet().iterator().next());
            }
            unanswered.put(invocation, new ArrayList<>(rows.subList(0, Math.min(rows.size(), RESULTS_KEPT))));
        }
    }

    private @Nullable Row onWrite(MmsClients.Pair known, String variable, BerReader in) throws BerException {
        String action = actionOf(variable);
        if (action.equals("write") || in.peek() != MmsData.STRUCTURE) {
            return clients.onChange(known, action, variable, in.hasNext() ? Text.value(in) : "");
        }
        String ctlVal = Text.value(in.expect(MmsData.STRUCTURE).enter());
        in.leave();
        return clients.onChange(known, action, variable, ctlVal);
    }

    private static String actionOf(String variable) {
        return variable.contains("$CO$") || variable.contains("$SP$")
                ? CONTROLS.getOrDefault(variable.substring(variable.lastIndexOf('$') + 1), "write")
                : "write";
    }

    /** Reads a VariableAccessSpecification. A data set is one name. */
    private static List<String> readVariables(BerReader in) throws BerException {
        List<String> names = new ArrayList<>();
        boolean dataSet = in.next() == SECOND;
        in.enter();
        if (dataSet) {
            names.add(readName(in));
        }
        while (in.hasNext() && names.size() < Register.CAPACITY) {
            if (in.expect(Pdu.SEQUENCE).enter().next() == FIRST) {
                names.add(readName(in.enter()));
                in.leave();
            } else {
                names.add("(unnamed)");
            }
            in.leave();
        }
        in.leave();
        return names;
    }

    private static String readName(BerReader in) throws BerException {
        return Text.of(ObjectName.read(in).dataSetReference());
    }

    private static String readFileName(BerReader in) throws BerException {
        return Text.of(in.enter().expect(GRAPHIC_STRING).text());
    }

    private void onResponse(MmsClients.Pair known, BerReader in) throws BerException {
        long invocation = in.expect(Pdu.INTEGER).unsigned();
        int service = MmsServices.numberOf(in.next());
        known.responses.merge(MmsServices.nameOf(service), 1L, Long::sum);
        if (service == MmsServices.IDENTIFY) {
            String vendor = in.enter().expect(0x80).text();
            known.identity = Text.of(vendor + ", " + in.expect(0x81).text() + ", "
                    + in.expect(0x82).text());
        } else if (service == MmsServices.WRITE) {
            settleEach(invocation, in.enter());
        } else if (service == MmsServices.READ
                && unanswered.containsKey(invocation)
                && in.enter().seek(SECOND)) {
            settleEach(invocation, in.enter());
        }
        settle(invocation, "done");
    }

    private void settleEach(long invocation, BerReader results) throws BerException {
        List<@Nullable Row> rows = unanswered.remove(invocation);
        for (int i = 0; rows != null && i < rows.size() && results.hasNext(); i++) {
            int tag = results.next();
            // A select that fails reads as empty text.
            boolean refused = tag == FAILURE || (tag == MmsData.VISIBLE_STRING && results.length() == 0);
            Row row = rows.get(i);
            if (row != null) {
                row.with("result", refused ? "refused" : "done");
            }
        }
    }

    private void settle(long invocation, String result) {
        List<@Nullable Row> rows = unanswered.remove(invocation);
        for (int i = 0; rows != null && i < rows.size(); i++) {
            Row row = rows.get(i);
            if (row != null) {
                row.with("result", result);
            }
        }
    }
}
