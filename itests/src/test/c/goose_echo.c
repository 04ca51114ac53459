/* The floor of the trip path: sends each stimulus back under the answer's APPID, and decodes nothing. */
#include "wire.h"

int main(int count, char **words) {
    usage(count == 2, "goose_echo INTERFACE");
    int wire = open_wire(words[1], GOOSE);
    uint8_t frame[LONGEST_FRAME];
    end_with_input();
    say(0);
    for (;;) {
        ssize_t length = recv(wire, frame, sizeof frame, 0);
        require(length > ETH_HLEN + 2, "recv");
        put(frame + ETH_HLEN, ANSWER_APPID, 2);
        require(send(wire, frame, length, 0) == length, "send");
    }
}
