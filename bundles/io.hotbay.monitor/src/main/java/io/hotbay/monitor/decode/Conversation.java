package io.hotbay.monitor.decode;

import io.hotbay.iec104.wire.Apdu;
import io.hotbay.mms.osi.Overheard;
import io.hotbay.monitor.decode.Catalogue.Field;
import io.hotbay.monitor.watch.Endpoint;
import io.hotbay.monitor.watch.Masters;
import io.hotbay.monitor.watch.MmsAssociation;
import io.hotbay.monitor.watch.MmsClients;
import org.jspecify.annotations.Nullable;

/** Finds the protocol of a TCP connection: by its port, and MMS and 104 on other ports by their content. */
final class Conversation {
    private final Tally tally;
    private final MmsClients clients;
    private final Masters masters;
    private final Endpoint[] ends;
    private final Catalogue.Entry named;
    private final boolean listed;
    private final @Nullable StreamReader[] readers = new StreamReader[2];

    Conversation(Tally tally, MmsClients clients, Masters masters, Endpoint lower, Endpoint higher) {
        this.tally = tally;
        this.clients = clients;
        this.masters = masters;
        ends = new Endpoint[] {lower, higher};
        Catalogue.Entry found = Catalogue.findByPort(Field.TCP, lower.port(), higher.port());
        listed = found != null;
        named = found != null ? found : Catalogue.name(Field.TCP, lower.port());
        if (lower.port() == Endpoint.MMS_PORT || higher.port() == Endpoint.MMS_PORT) {
            readAsMms();
        } else if (lower.port() == Endpoint.IEC104_PORT || higher.port() == Endpoint.IEC104_PORT) {
            readAs104(lower.port() == Endpoint.IEC104_PORT ? 0 : 1);
        }
    }

    /** Returns the reader of what one end sends: 0 is the lower. */
    StreamReader reader(int side) {
        return new StreamReader() {
            @Override
            public void read(Span octets) {
                if (readers[side] == null && !listed) {
                    guess(side, octets);
                }
                StreamReader known = readers[side];
                if (known == null) {
                    tally.recognise(named, ends[side].host());
                } else {
                    known.read(octets);
                }
            }

            @Override
            public void onGap() {
                StreamReader known = readers[side];
                if (known != null) {
                    known.onGap();
                }
            }

            @Override
            public int held() {
                StreamReader known = readers[side];
                return known == null ? 0 : known.held();
            }
        };
    }

    private void guess(int side, Span octets) {
        int function = ApduReader.functionAtStart(octets);
        if (TpktReader.startsLikeMms(octets)) {
            readAsMms();
        } else if (function == Apdu.START_ACT || function == Apdu.START_CON) {
            readAs104(function == Apdu.START_CON ? side : 1 - side);
        } else if (function == Apdu.TEST_ACT || function == Apdu.TEST_CON) {
            // Either end may test, so the lower port is taken for the listener's.
            readAs104(0);
        }
    }

    private void readAsMms() {
        Overheard layers = new Overheard();
        MmsAssociation association = new MmsAssociation(clients);
        for (int side = 0; side < 2; side++) {
            readers[side] = new TpktReader(tally, layers, association, ends[side], ends[1 - side]);
        }
    }

    private void readAs104(int station) {
        for (int side = 0; side < 2; side++) {
            readers[side] = new ApduReader(tally, masters, ends[side], ends[1 - station], ends[station]);
        }
    }
}
