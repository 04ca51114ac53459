package io.hotbay.telecontrol.asdu;

import io.hotbay.spi.protocol.Octets;
import org.jspecify.annotations.Nullable;

/**
 * A view of one ASDU (IEC 60870-5-101, clause 7.1). It shares its array, which nobody changes.
 *
 * <pre>
 * | type | SQ, count | T, P/N, cause | originator: 0 or 1 | common address: 1 or 2 | information objects ... |
 * </pre>
 */
public final class Asdu {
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

    /** Returns a system message: one object with the address 0 and a qualifier. */
    public static Asdu system(Profile profile, TypeId type, int cause, int commonAddress, int qualifier) {
        Draft draft = new Draft(profile, new Octets());
        draft.begin(type, false, cause, 0, commonAddress);
        draft.add(0, qualifier, 0);
        return new Asdu(profile, draft.octets());
    }

    public byte[] octets() {
        return octets;
    }

    /** Returns the type, or null if the station does not know it. */
    public @Nullable TypeId type() {
        return TypeId.of(octets[0] & 0xff);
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

    /** Returns whether it holds exactly one whole object of its type, as every request must. */
    public boolean isOneObject() {
        TypeId type = type();
        return type != null
                && (octets[STRUCTURE_OFFSET] & MAX_COUNT) == 1
                && octets.length == profile.headerSize() + profile.objectAddressSize() + type.objectSize();
    }

    /** Returns the address of its first object. */
    public int objectAddress() {
        return (int) LittleEndian.get(octets, profile.headerSize(), profile.objectAddressSize());
    }

    /** Returns the first octet after that address: a command, or the qualifier of a system message. */
    public int qualifier() {
        return octets[profile.headerSize() + profile.objectAddressSize()] & 0xff;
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
