package io.hotbay.telecontrol.asdu;

import io.hotbay.spi.protocol.Octets;
import java.util.Objects;

/**
 * An ASDU that is being filled. It grows in octets that may belong to a slot and is whole after each object, so what has
 * been added outlives a machine that fails before it can send it. For one thread.
 */
public final class Draft {
    private static final int LARGEST_OBJECT = 32;
    private static final byte SUBSTITUTED_TIME = 0x40;

    private final Profile profile;
    private final Octets content;
    private final byte[] piece = new byte[LARGEST_OBJECT];

    public Draft(Profile profile, Octets content) {
        this.profile = profile;
        this.content = content;
    }

    /** Returns how many objects fit one ASDU; in a sequence only the first has an address. */
    public static int capacity(Profile profile, TypeId type, boolean sequence) {
        int room = profile.maxLength() - profile.headerSize();
        int count = sequence
                ? (room - profile.objectAddressSize()) / type.objectSize()
                : room / (profile.objectAddressSize() + type.objectSize());
        boolean single = type.element() == Element.START_EVENTS || type.element() == Element.OUTPUT_EVENTS;
        return Math.min(count, single ? 1 : Asdu.MAX_COUNT);
    }

    /** Starts afresh, with no objects. */
    public void begin(TypeId type, boolean sequence, int cause, int originator, int commonAddress) {
        piece[0] = (byte) type.code();
        piece[Asdu.STRUCTURE_OFFSET] = (byte) (sequence ? Asdu.SEQUENCE : 0);
        int end = LittleEndian.put(piece, Asdu.CAUSE_OFFSET, profile.causeSize(), cause | originator << Byte.SIZE);
        end = LittleEndian.put(piece, end, profile.commonAddressSize(), commonAddress);
        content.clear();
        content.append(piece, 0, end);
    }

    /**
     * Adds an object.
     *
     * @param elements as {@link Element#encode} gives them
     * @param timestamp in the form of {@link io.hotbay.spi.model.UtcTime}; ignored if the type has no time tag
     */
    public void add(int objectAddress, long elements, long timestamp) {
        TypeId type = Objects.requireNonNull(TypeId.of(content.get(0)));
        boolean implied = (content.get(Asdu.STRUCTURE_OFFSET) & Asdu.SEQUENCE) != 0 && count() > 0;
        int end = LittleEndian.put(piece, 0, implied ? 0 : profile.objectAddressSize(), objectAddress);
        end = LittleEndian.put(piece, end, type.element().size(), elements);
        if (type.timeTag() != TimeTag.NONE) {
            end = LittleEndian.put(piece, end, type.timeTag().size(), TimeTag.encode(timestamp, profile.zone()));
        }
        content.append(piece, 0, end);
        content.array()[content.offset() + Asdu.STRUCTURE_OFFSET]++;
    }

    /** Sets RES1 in the time tag of the object that was added last, which must have one. */
    public void markTimeSubstituted() {
        int tagSize =
                Objects.requireNonNull(TypeId.of(content.get(0))).timeTag().size();
        content.array()[content.offset() + content.length() - tagSize + Short.BYTES] |= SUBSTITUTED_TIME;
    }

    /** Returns the number of objects. */
    public int count() {
        return content.length() == 0 ? 0 : content.get(Asdu.STRUCTURE_OFFSET) & Asdu.MAX_COUNT;
    }

    /** Returns a copy of the ASDU. */
    public byte[] octets() {
        return content.toByteArray();
    }

    public void clear() {
        content.clear();
    }
}
