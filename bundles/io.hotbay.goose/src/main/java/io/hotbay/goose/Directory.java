package io.hotbay.goose;

import io.hotbay.spi.device.Ied;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.DataSet;
import io.hotbay.spi.model.GooseBlock;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.protocol.Place;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The control blocks of the IEDs that run here, as management requests ask for them. For the process thread only. */
final class Directory {
    private final Map<String, GooseBlock> blocks = new HashMap<>();
    private @Nullable Place lastPlace;
    private long lastReceivedNs;
    private int lastRequest;

    Directory(Station station) {
        for (Ied ied : station.ieds()) {
            for (GooseBlock block : ied.model().gooseBlocks()) {
                blocks.putIfAbsent(block.reference(), block);
                blocks.putIfAbsent(block.variable().reference(), block);
            }
        }
    }

    @Nullable
    GooseBlock find(String reference) {
        return blocks.get(reference);
    }

    /** Returns whether a slot is the first to see a request. SubNetworks that share an Ethernet all get each frame. */
    boolean isFirst(Place place, long receivedNs, int request) {
        if (lastPlace != null && !lastPlace.equals(place) && receivedNs == lastReceivedNs && request == lastRequest) {
            return false;
        }
        lastPlace = place;
        lastReceivedNs = receivedNs;
        lastRequest = request;
        return true;
    }

    /** Returns a member's reference as MMS names it: {@code LD/GGIO1$ST$Ind1$stVal}. */
    static String nameOf(DataSet.Member member) {
        String reference = member.reference();
        String path = IedModel.pathOf(reference);
        String node = path.isEmpty() ? reference : reference.substring(0, reference.length() - path.length() - 1);
        return node + '$' + member.fc() + (path.isEmpty() ? "" : '$' + path.replace('.', '$'));
    }

    /** Returns a member's offset, counted from 1, or 0. It may also be named with dots, and its constraint in brackets. */
    static int offsetOf(DataSet dataSet, String name) {
        String wanted = name.replace(" ", "");
        for (int i = 0; i < dataSet.members().size(); i++) {
            DataSet.Member member = dataSet.members().get(i);
            if (wanted.equals(nameOf(member))
                    || wanted.equals(member.reference())
                    || wanted.equals(member.reference() + '[' + member.fc() + ']')) {
                return i + 1;
            }
        }
        return 0;
    }
}
