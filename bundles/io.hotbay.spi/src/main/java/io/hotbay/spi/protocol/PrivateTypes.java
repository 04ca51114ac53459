package io.hotbay.spi.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A service with which a vendor's bundle answers IEC 60870-5-101 and 104 types that the slaves do not know. It is
 * looked up for each request and never kept, so its bundle can be swapped. It is called on a protocol's thread and must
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
     * Returns the messages to send in answer, perhaps none; or null if the type is not one of this service's.
     *
     * @param objectAddressSize the octets of an information object address on this link
     */
    @Nullable
    List<Message> answer(Message request, int objectAddressSize);
}
