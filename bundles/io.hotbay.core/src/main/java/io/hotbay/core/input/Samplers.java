package io.hotbay.core.input;

import io.hotbay.api.BindingException;
import io.hotbay.core.process.ProcessImage;
import io.hotbay.spi.device.Sampler;
import io.hotbay.spi.model.Point;
import io.hotbay.spi.model.SampledValueBlock;
import io.hotbay.spi.model.UtcTime;
import io.hotbay.spi.model.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sources of one IED's sampled value blocks, and the applications that supply them. Any thread may call it. */
public final class Samplers {
    private record Claim(List<Point> points, SampleSupplier supplier) {}

    private final ProcessImage image;
    private final Map<String, BlockSampler> byBlock = new LinkedHashMap<>();
    private final List<Claim> claims = new ArrayList<>();

    public Samplers(ProcessImage image) {
        this.image = image;
        image.model().sampledValueBlocks().stream()
                .filter(block -> block.dataSet() != null)
                .forEach(block -> byBlock.put(block.reference(), new BlockSampler(Carried.by(block))));
    }

    /** Returns the source of a block of this IED that has a data set. */
    public Sampler of(SampledValueBlock block) {
        return Objects.requireNonNull(byBlock.get(block.reference()), block.reference());
    }

    /**
     * Lets an application supply these values to every block that carries any of them, and returns what ends that.
     *
     * @throws BindingException if no block carries one of them, or another application supplies it
     */
    public synchronized Runnable supply(List<Point> points, SampleSupplier supplier) {
        Map<BlockSampler, Supply> supplies = new LinkedHashMap<>();
        for (BlockSampler sampler : byBlock.values()) {
            Supply supply = new Supply(supplier, points, sampler.carried, image);
            if (IntStream.range(0, points.size()).anyMatch(supply::carries)) {
                supplies.put(sampler, supply);
            }
        }
        for (int i = 0; i < points.size(); i++) {
            int channel = i;
            Point point = points.get(i);
            if (supplies.values().stream().noneMatch(supply -> supply.carries(channel))) {
                throw new BindingException(
                        point.object().reference() + " is in the data set of no SampledValueControl; add it to one");
            }
            for (Claim other : claims) {
                if (other.points.contains(point) && !other.supplier.name().equals(supplier.name())) {
                    throw new BindingException(
                            point.object().reference() + " is sampled by " + other.supplier.name() + " already");
                }
            }
        }
        Claim claim = new Claim(points, supplier);
        claims.add(claim);
        supplies.forEach(BlockSampler::add);
        return () -> withdraw(claim);
    }

    private synchronized void withdraw(Claim claim) {
        claims.remove(claim);
        byBlock.values().forEach(sampler -> sampler.remove(claim.supplier));
    }

    private final class BlockSampler implements Sampler {
        final Carried carried;
        private volatile List<Supply> supplies = List.of();

        BlockSampler(Carried carried) {
            this.carried = carried;
        }

        void add(Supply supply) {
            supplies = Stream.concat(supplies.stream(), Stream.of(supply)).toList();
        }

        void remove(SampleSupplier supplier) {
            supplies =
                    supplies.stream().filter(each -> each.supplier != supplier).toList();
        }

        @Override
        public void take(Values into, int count, long epochNs, double rate) {
            image.store().read(carried.members(), into);
            List<Supply> present = supplies;
            for (int i = 0; i < present.size(); i++) {
                if (present.get(i).supplier.isActive()) {
                    int timeQuality = UtcTime.quality(image.store().clock().timestamp());
                    present.get(i).fill(into, count, epochNs, rate, timeQuality);
                }
            }
        }

        @Override
        public boolean isSupplied() {
            return !supplies.isEmpty();
        }
    }
}
