package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A report as a client takes it apart. Values are in hexadecimal; an absent field is -1 or empty. */
record Seen(
        String id,
        long sequenceNumber,
        boolean overflow,
        String entryId,
        long revision,
        long segment,
        boolean more,
        List<Integer> members,
        List<String> values,
        List<String> reasons) {
    private static final List<String> REASONS = List.of("", "dchg", "qchg", "dupd", "integrity", "gi");

    static Seen of(byte[] pdu) {
        try {
            BerReader in = new BerReader().reset(pdu, 0, pdu.length);
            return read(in.expect(0xa3)
                    .enter()
                    .expect(0xa0)
                    .enter()
                    .expect(0xa1)
                    .expect(0xa0)
                    .enter());
        } catch (BerException e) {
            throw new AssertionError("no report: " + Bench.hex(pdu), e);
        }
    }

    private static Seen read(BerReader in) throws BerException {
        String id = in.expect(0x8a).text();
        BitSet options = BitSet.valueOf(new long[] {in.expect(0x84).bits(10)});
        long sequenceNumber = options.get(1) ? in.expect(0x86).unsigned() : -1;
        skip(in, 0x8c, options.get(2) ? 1 : 0);
        skip(in, 0x8a, options.get(4) ? 1 : 0);
        boolean overflow = options.get(6) && in.expect(0x83).bool();
        String entryId = options.get(7) ? Bench.hex(in.expect(0x89).octets()) : "";
        long revision = options.get(8) ? in.expect(0x86).unsigned() : -1;
        long segment = options.get(9) ? in.expect(0x86).unsigned() : -1;
        boolean more = options.get(9) && in.expect(0x83).bool();
        byte[] bits = in.expect(0x84).octets();
        List<Integer> members = IntStream.range(0, in.bitCount())
                .filter(bit -> (bits[1 + bit / 8] & 0x80 >> bit % 8) != 0)
                .boxed()
                .toList();
        skip(in, 0x8a, options.get(5) ? members.size() : 0);
        List<String> values = new ArrayList<>();
        while (values.size() < members.size()) {
            in.next();
            values.add(HexFormat.of().formatHex(in.array(), in.start(), in.position()));
        }
        List<String> reasons = new ArrayList<>();
        while (options.get(3) && reasons.size() < members.size()) {
            reasons.add(BitSet.valueOf(new long[] {in.expect(0x84).bits(6)}).stream()
                    .mapToObj(REASONS::get)
                    .collect(Collectors.joining("+")));
        }
        assertThat(in.hasNext()).isFalse();
        return new Seen(id, sequenceNumber, overflow, entryId, revision, segment, more, members, values, reasons);
    }

    private static void skip(BerReader in, int tag, int count) throws BerException {
        for (int i = 0; i < count; i++) {
            in.expect(tag);
        }
    }

    /** Returns its last value, which is an integer. */
    int count() {
        return Integer.parseInt(values.get(values.size() - 1).substring(4), 16);
    }
}
