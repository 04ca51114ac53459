package io.hotbay.bus;

import io.hotbay.spi.device.Inlet;
import io.hotbay.spi.device.Station;
import io.hotbay.spi.model.StreamBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a stream by the octets of its gocbRef or svID, in constant time and without allocation. Stations give several
 * blocks one address and APPID, and several one svID, so it takes both. Immutable.
 *
 * @param <S> what the protocol has resolved of a stream
 */
public final class StreamIndex<S> {
    private final List<Intake<S>> intakes = new ArrayList<>();
    /** Open addressing; each place holds the streams of one identifier. */
    private final List<List<Intake<S>>> table;

    /** Indexes the streams of a station for which {@code resolve} gives something. */
    public StreamIndex(Station station, Function<StreamBlock, @Nullable S> resolve, Function<StreamBlock, String> id) {
        for (Inlet inlet : station.inlets()) {
            StreamBlock block = inlet.block();
            S stream = resolve.apply(block);
            if (stream != null) {
                boolean here = station.iedOf(block.variable().reference()) != null;
                intakes.add(new Intake<>(intakes.size(), inlet, id.apply(block), stream, here));
            }
        }
        table = new ArrayList<>(Collections.nCopies(4 * Integer.highestOneBit(intakes.size() + 1), List.of()));
        for (Intake<S> intake : intakes) {
            int place = placeOf(intake.id, 0, intake.id.length);
            table.set(
                    place,
                    Stream.concat(table.get(place).stream(), Stream.of(intake)).toList());
        }
    }

    /** Returns a hash of some octets. */
    public static int hash(byte[] array, int offset, int length) {
        int hash = 0;
        for (int i = offset; i < offset + length; i++) {
            hash = (hash ^ array[i]) * 0x01000193;
        }
        return hash ^ (hash >>> 16);
    }

    public int size() {
        return intakes.size();
    }

    /** Returns the SubNetworks that have streams; or else one without a name, on which to hear what there is. */
    public List<String> subNetworks() {
        List<String> names = intakes.stream()
                .map(each -> each.address.subNetwork())
                .distinct()
                .toList();
        return names.isEmpty() ? List.of("") : names;
    }

    List<Intake<S>> intakes() {
        return intakes;
    }

    /** Returns the stream of this identifier: by preference the one at this address, in this SubNetwork, and wanted. */
    @Nullable
    Intake<S> find(byte[] array, int offset, int length, long destination, int appId, String subNetwork) {
        List<Intake<S>> named = table.get(placeOf(array, offset, length));
        Intake<S> best = null;
        int bestScore = -1;
        for (int i = 0; i < named.size(); i++) {
            Intake<S> each = named.get(i);
            int score = (each.isAt(destination, appId) ? 4 : 0)
                    + (each.address.subNetwork().equals(subNetwork) ? 2 : 0)
                    + (each.isWanted() ? 1 : 0);
            if (score > bestScore) {
                best = each;
                bestScore = score;
            }
        }
        return best;
    }

    private int placeOf(byte[] array, int offset, int length) {
        for (int probe = hash(array, offset, length); ; probe++) {
            int place = probe & (table.size() - 1);
            List<Intake<S>> found = table.get(place);
            if (found.isEmpty()
                    || Arrays.equals(array, offset, offset + length, found.get(0).id, 0, found.get(0).id.length)) {
                return place;
            }
        }
    }
}
