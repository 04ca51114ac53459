package io.hotbay.telecontrol.asdu;

import io.hotbay.spi.protocol.Octets;
import io.hotbay.spi.protocol.PrivateTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A view of one ASDU (IEC 60870-5-101, clause 7.1). It shares its array, which nobody changes.
 *
 * <pre>
 * | type | SQ, count | T, P/N, cause | originator: 0 or 1 | common address: 1 or 2 | information objects ... |
 * </pre>
 */
public final class Asdu {
    /** Gives an object other elements. */
    public interface Replacement {
        long of(int objectAddress, long elements);
    }

    static final int STRUCTURE_OFFSET = 1;
    static final int CAUSE_OFFSET = 2;
    static final int SEQUENCE = 0x80;
    static final int MAX_COUNT = 0x7f;

    private final Profile profile;
    private final byte[] octets;

    /** Views octets that hold at least {@link Profile#headerSize}. */
    public Asdu(Profile profile, byte[] octets) {
        this.profile = profile;
        this.octets = octets;
    }

    /** Returns a message with one object, without a time tag. */
    public static Asdu of(
            Profile profile,
            TypeId type,
            int cause,
            int originator,
            int commonAddress,
            int objectAddress,
            long elements) {
        Draft draft = new Draft(profile, new Octets());
        draft.begin(type, false, cause, originator, commonAddress);
        draft.add(objectAddress, elements, 0);
        return new Asdu(profile, draft.octets());
    }

    /** Returns a message of any type, from its fields and the octets of its objects. */
    public static Asdu of(Profile profile, PrivateTypes.Message message) {
        byte[] octets = new byte[profile.headerSize() + message.objects().length];
        octets[0] = (byte) message.type();
        octets[STRUCTURE_OFFSET] = (byte) message.structure();
        int end = LittleEndian.put(
                octets,
                CAUSE_OFFSET,
                profile.causeSize(),
                (message.cause() & 0xff) | message.originator() << Byte.SIZE);
        end = LittleEndian.put(octets, end, profile.commonAddressSize(), message.commonAddress());
        System.arraycopy(message.objects(), 0, octets, end, message.objects().length);
        return new Asdu(profile, octets);
    }

    /** Returns it as a vendor's extension sees it. */
    public PrivateTypes.Message message() {
        return new PrivateTypes.Message(
                typeCode(), structure(), octets[CAUSE_OFFSET] & 0xff, originator(), commonAddress(), objects());
    }

    public byte[] octets() {
        return octets;
    }

    /** Returns the type, or null if the station does not know it. */
    public @Nullable TypeId type() {
        return TypeId.of(typeCode());
    }

    /** Returns the cause with its {@link Cot#NEGATIVE} flag, so that a negative one equals no plain cause. */
    public int cause() {
        return octets[CAUSE_OFFSET] & 0xff & ~Cot.TEST;
    }

    public boolean isTest() {
        return (octets[CAUSE_OFFSET] & Cot.TEST) != 0;
    }

    public int originator() {
        return (int) LittleEndian.get(octets, CAUSE_OFFSET + 1, profile.causeSize() - 1);
    }

    public int commonAddress() {
        return (int) LittleEndian.get(octets, CAUSE_OFFSET + profile.causeSize(), profile.commonAddressSize());
    }

    public int typeCode() {
        return octets[0] & 0xff;
    }

    /** Returns the variable structure qualifier. */
    public int structure() {
        return octets[STRUCTURE_OFFSET] & 0xff;
    }

    public int count() {
        return structure() & MAX_COUNT;
    }

    boolean isSequence() {
        return (structure() & SEQUENCE) != 0;
    }

    /** Returns a copy of all that follows the common address. */
    public byte[] objects() {
        return Arrays.copyOfRange(octets, profile.headerSize(), octets.length);
    }

    /** Returns whether it is a whole request of its type: one object, unless it is a multiple set-point. */
    public boolean isWhole() {
        TypeId type = type();
        int length = octets.length - profile.headerSize();
        if (type == TypeId.C_SE_ND_1) {
            return count() > 0 && !isSequence() && length == count() * (profile.objectAddressSize() + Short.BYTES) + 1;
        }
        if (type == null || count() != 1 || length < profile.objectAddressSize() + type.objectSize()) {
            return false;
        }
        int payload = type == TypeId.F_SG_NA_1 ? type.element().lastOctet(elements()) : 0;
        return length == profile.objectAddressSize() + type.objectSize() + payload;
    }

    /** Returns the parts of a whole multiple set-point, each as a set-point of its own. */
    public List<Asdu> setPoints() {
        int size = profile.objectAddressSize() + Short.BYTES;
        List<Asdu> parts = new ArrayList<>();
        for (int offset = profile.headerSize(); offset < octets.length - 1; offset += size) {
            byte[] part = Arrays.copyOf(octets, profile.headerSize() + size + 1);
            part[0] = (byte) TypeId.C_SE_NA_1.code();
            part[STRUCTURE_OFFSET] = 1;
            System.arraycopy(octets, offset, part, profile.headerSize(), size);
            part[part.length - 1] = octets[octets.length - 1];
            parts.add(new Asdu(profile, part));
        }
        return parts;
    }

    /** Returns the elements of its first object, which is whole. */
    public long elements() {
        return LittleEndian.get(octets, elementsOffset(), element().size());
    }

    /** Returns the element of its type, which is known. */
    public Element element() {
        return Objects.requireNonNull(type()).element();
    }

    /** Returns what follows those elements: a time tag, or the octets of a segment. */
    public byte[] tail() {
        return Arrays.copyOfRange(octets, elementsOffset() + element().size(), octets.length);
    }

    /** Returns the CP56Time2a of a whole request, as {@link TimeTag#decode} does. */
    public OptionalLong epochNs() {
        return TimeTag.decode(LittleEndian.get(tail(), 0, TimeTag.CP56.size()), profile.zone());
    }

    /** Returns a copy in which a number replaces the first {@code size} octets after the object address. */
    public Asdu withContent(int size, long number) {
        byte[] copy = octets.clone();
        LittleEndian.put(copy, elementsOffset(), size, number);
        return new Asdu(profile, copy);
    }

    /** Returns a copy of process information in which each object has the elements that a function gives. */
    public Asdu withElements(Replacement replacement) {
        TypeId type = Objects.requireNonNull(type());
        int size = type.element().size();
        byte[] copy = octets.clone();
        int offset = profile.headerSize();
        int address = 0;
        for (int i = 0; i < count(); i++) {
            int written = i > 0 && isSequence() ? 0 : profile.objectAddressSize();
            address = written == 0 ? address + 1 : (int) LittleEndian.get(octets, offset, written);
            offset += written;
            LittleEndian.put(copy, offset, size, replacement.of(address, LittleEndian.get(octets, offset, size)));
            offset += type.objectSize();
        }
        return new Asdu(profile, copy);
    }

    /** Returns each whole object of process information as a message of its own. */
    public List<Asdu> oneByOne() {
        int header = profile.headerSize();
        int size = Objects.requireNonNull(type()).objectSize();
        List<Asdu> objects = new ArrayList<>();
        int offset = header;
        int address = 0;
        for (int i = 0; i < count(); i++) {
            int written = i > 0 && isSequence() ? 0 : profile.objectAddressSize();
            if (offset + written + size > octets.length) {
                break;
            }
            address = written == 0 ? address + 1 : (int) LittleEndian.get(octets, offset, written);
            byte[] one = Arrays.copyOf(octets, elementsOffset() + size);
            one[STRUCTURE_OFFSET] = 1;
            LittleEndian.put(one, header, profile.objectAddressSize(), address);
            System.arraycopy(octets, offset + written, one, elementsOffset(), size);
            objects.add(new Asdu(profile, one));
            offset += written + size;
        }
        return objects;
    }

    /** Returns whether it carries values of the process. */
    public boolean isProcessInformation() {
        TypeId type = type();
        return type != null && type.element().isMonitored() && cause() < Cot.UNKNOWN_TYPE;
    }

    private int elementsOffset() {
        return profile.headerSize() + profile.objectAddressSize();
    }

    /** Returns the address of its first object. */
    public int objectAddress() {
        return (int) LittleEndian.get(octets, profile.headerSize(), profile.objectAddressSize());
    }

    /** Returns the first octet after that address: a command, or the qualifier of a system message. */
    public int qualifier() {
        return octets[elementsOffset()] & 0xff;
    }

    /** Returns a copy with another cause, which may include {@link Cot#NEGATIVE}. The test flag stays. */
    public Asdu mirrored(int cause) {
        byte[] copy = octets.clone();
        copy[CAUSE_OFFSET] = (byte) (cause | (isTest() ? Cot.TEST : 0));
        return new Asdu(profile, copy);
    }

    /** Returns the confirmation of this activation or deactivation. */
    public Asdu confirmation(boolean positive) {
        int cause = cause() == Cot.DEACTIVATION ? Cot.DEACTIVATION_CONFIRMATION : Cot.ACTIVATION_CONFIRMATION;
        return mirrored(cause | (positive ? 0 : Cot.NEGATIVE));
    }

    /** Returns a copy with another common address. */
    public Asdu addressedTo(int commonAddress) {
        byte[] copy = octets.clone();
        LittleEndian.put(copy, CAUSE_OFFSET + profile.causeSize(), profile.commonAddressSize(), commonAddress);
        return new Asdu(profile, copy);
    }
}
