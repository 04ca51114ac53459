package io.hotbay.port.ethernet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The classic BPF program that keeps what the host sends, and a link's own echoes, from reaching its reader. */
final class KernelFilter {
    static final int INSTRUCTION_SIZE = 8;

    private static final int LOAD_WORD = 0x20;
    private static final int LOAD_HALF = 0x28;
    private static final int JUMP_IF_EQUAL = 0x15;
    private static final int RETURN = 0x06;
    private static final int DIRECTION_AT = -0x1000 + 4;
    private static final int OUTGOING = 4;
    private static final int SOURCE_AT = 6;
    private static final int WHOLE_FRAME = Integer.MAX_VALUE;

    private KernelFilter() {}

    /** It names no EtherType, since a redundant node and the monitor want every frame. */
    static byte[] of(Adapter adapter) {
        int echoTests = adapter.echoes() ? 4 : 0;
        ByteBuffer program =
                ByteBuffer.allocate((4 + echoTests) * INSTRUCTION_SIZE).order(ByteOrder.nativeOrder());
        add(program, LOAD_WORD, 0, 0, DIRECTION_AT);
        add(program, JUMP_IF_EQUAL, echoTests + 1, 0, OUTGOING);
        if (adapter.echoes()) {
            add(program, LOAD_HALF, 0, 0, SOURCE_AT);
            add(program, JUMP_IF_EQUAL, 0, 2, (int) (adapter.mac() >>> Integer.SIZE));
            add(program, LOAD_WORD, 0, 0, SOURCE_AT + Short.BYTES);
            add(program, JUMP_IF_EQUAL, 1, 0, (int) adapter.mac());
        }
        add(program, RETURN, 0, 0, WHOLE_FRAME);
        add(program, RETURN, 0, 0, 0);
        return program.array();
    }

    private static void add(ByteBuffer program, int code, int skipIfTrue, int skipIfFalse, int operand) {
        program.putShort((short) code)
                .put((byte) skipIfTrue)
                .put((byte) skipIfFalse)
                .putInt(operand);
    }
}
