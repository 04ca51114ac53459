/* A PRP node that sends the shortest frames, all different, on both LANs as fast as it can. Prints how many it has sent. */
#include "wire.h"

#define BATCH 32
#define LENGTH 66
#define EXPERIMENTAL 0x88b5

int main(int count, char **words) {
    usage(count == 4, "prp_flood LAN_A LAN_B SECONDS");
    int lans[] = {open_wire(words[1], 0), open_wire(words[2], 0)};
    static uint8_t frames[BATCH][LENGTH];
    static struct iovec parts[BATCH];
    static struct mmsghdr messages[BATCH];
    for (int i = 0; i < BATCH; i++) {
        put(put(put(frames[i], 0x03005e000001, 6), 0x02005e000002, 6), EXPERIMENTAL, 2);
        parts[i] = (struct iovec) {frames[i], LENGTH};
        messages[i].msg_hdr = (struct msghdr) {.msg_iov = &parts[i], .msg_iovlen = 1};
    }
    end_with_input();
    say(0);
    int64_t start_ns = now_ns(), end_ns = start_ns + atof(words[3]) * SECOND_NS, sent = 0;
    for (int64_t number = 0; now_ns() < end_ns; number += BATCH) {
        for (int lan = 0; lan < 2; lan++) {
            for (int i = 0; i < BATCH; i++) {
                put(frames[i] + ETH_HLEN, start_ns + number + i, 8);
                uint8_t *trailer = put(frames[i] + LENGTH - 6, number + i, 2);
                put(put(trailer, (0xa + lan) << 12 | (LENGTH - ETH_HLEN), 2), 0x88fb, 2);
            }
            int taken = sendmmsg(lans[lan], messages, BATCH, 0);
            require(taken > 0, "sendmmsg");
            sent += taken;
        }
    }
    say(sent);
}
