package io.hotbay.spi.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service with which a vendor's bundle answers and sends IEC 60870-5-101 and 104 types that the slaves do not know.
 * It is looked up for each use and never kept, so its bundle can be swapped. It is called on a protocol's thread and must
 * not block.
 */
@ConsumerType
public interface PrivateTypes {
    /**
     * An ASDU, whatever the sizes of its fields on the link.
     *
     * @param structure the variable structure qualifier: SQ and the count
     * @param cause with its test and negative bits
     * @param objects the octets after the common address, which nobody changes
     */
    @SuppressWarnings("ArrayRecordComponent") // It is handed over, and never compared.
    record Message(int type, int structure, int cause, int originator, int commonAddress, byte[] objects) {
        /** Returns this message with another cause. */
        public Message withCause(int newCause) {
            return new Message(type, structure, newCause, originator, commonAddress, objects);
        }
    }

    /**
     * A change of a point that is listed with {@code private} events.
     *
     * @param value as the point's listed type would carry it
     * @param quality the quality bits of that type, in their places
     * @param timeTag the seven octets of CP56Time2a, the first in the lowest bits
     */
    record Change(int commonAddress, int objectAddress, String reference, double value, int quality, long timeTag) {}

    /**
     * Returns the messages to send in answer, perhaps none; or null if the type is not one of this service's.
     *
     * @param objectAddressSize the octets of an information object address on this link
     */
    @Nullable
    List<Message> answer(Message request, int objectAddressSize);

    /**
     * Returns the messages that tell a master of a change unasked, usually with cause 3; or null if the point is not one
     * of this service's. It is asked once for each station that queues events.
     */
    default @Nullable List<Message> announce(Change change, int objectAddressSize) {
        return null;
    }
}
