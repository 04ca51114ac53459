/* The floor of reception: a thread for each interface that only counts frames. Answers each line with their number. */
#include "wire.h"

#include <stdatomic.h>

static struct lan {
    _Alignas(64) atomic_llong frames;
    int wire;
} lans[2];

static void *receive(void *argument) {
    struct lan *lan = argument;
    uint8_t frame[LONGEST_FRAME];
    for (long long frames = 1;; frames++) {
        require(recv(lan->wire, frame, sizeof frame, 0) > 0, "recv");
        atomic_store_explicit(&lan->frames, frames, memory_order_relaxed);
    }
    return NULL;
}

int main(int count, char **words) {
    usage(count == 2 || count == 3, "receiver INTERFACE [INTERFACE]");
    for (int i = 0; i < count - 1; i++) {
        pthread_t thread;
        lans[i].wire = open_wire(words[i + 1], ETH_P_ALL);
        require(pthread_create(&thread, NULL, receive, &lans[i]) == 0, "thread");
    }
    do {
        say(lans[0].frames + lans[1].frames);
    } while (getchar() != EOF);
}
