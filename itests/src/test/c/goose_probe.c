/*
 * Publishes a number that changes on a fixed schedule, and waits for no answer before the next. Prints for each the
 * nanoseconds from when it was due to when the kernel received a GOOSE message whose first member is that number, or -1.
 */
#include "wire.h"

/* Waking takes longer than the echo does, so the end of each wait is spun. */
#define SPIN_NS 120000
#define PATIENCE_NS SECOND_NS

static int64_t start_ns, period_ns, *taken_ns;
static uint32_t first_value, trips, answered;

static size_t compose(uint8_t *frame, uint32_t trip, int64_t at_ns) {
    uint8_t *pdu = frame + HEADER_LENGTH;
    uint8_t *at = put_text(pdu + 2, 0x80, "PROBELD/LLN0$GO$Out");
    at = put_number(at, 0x81, 2000, 2);
    at = put_text(put_text(at, 0x82, "PROBELD/LLN0$Out"), 0x83, "PROBE");
    uint64_t fraction = ((at_ns % SECOND_NS) << 24) / SECOND_NS;
    at = put_number(at, 0x84, (uint64_t) (at_ns / SECOND_NS) << 32 | fraction << 8 | 10, 8);
    uint32_t state = trip + 1;
    at = put_number(at, 0x85, state, state < 0x80 ? 1 : state < 0x8000 ? 2 : state < 0x800000 ? 3 : 4);
    at = put_number(put_number(at, 0x86, 0, 1), 0x87, 0, 1);
    at = put_number(put_number(at, 0x88, 1, 1), 0x89, 0, 1);
    uint8_t *data = put_number(at, 0x8a, 2, 1);
    at = put_number(put_number(data + 2, 0x85, first_value + trip, 4), 0x84, 0x030000, 3);
    close_element(data, 0xab, at);
    close_element(pdu, 0x61, at);
    return close_frame(frame, 0x010ccd010001, GOOSE, STIMULUS_APPID, at);
}

/* Returns the content of the first element with that tag from `at` on, and makes `end` its end; or NULL. */
static const uint8_t *enter(const uint8_t *at, const uint8_t **end, int tag) {
    while (at && at + 2 <= *end) {
        int found = *at++;
        long length = *at++;
        if (length > 0x7f) {
            int octets = length & 3;
            for (length = 0; octets > 0 && at < *end; octets--) {
                length = length << 8 | *at++;
            }
        }
        if (length > *end - at) {
            return NULL;
        }
        if (found == tag) {
            *end = at + length;
            return at;
        }
        at += length;
    }
    return NULL;
}

static void collect(int wire) {
    for (;;) {
        uint8_t frame[LONGEST_FRAME];
        _Alignas(struct cmsghdr) uint8_t control[CMSG_SPACE(sizeof(struct timespec))];
        struct iovec part = {frame, sizeof frame};
        struct msghdr message = {
            .msg_iov = &part, .msg_iovlen = 1, .msg_control = control, .msg_controllen = sizeof control};
        ssize_t length = recvmsg(wire, &message, MSG_DONTWAIT);
        if (length < 0) {
            return;
        }
        const uint8_t *end = frame + length, *at = frame + ETH_HLEN + 8;
        at = enter(enter(enter(at, &end, 0x61), &end, 0xab), &end, 0x85);
        if (!at || (frame[ETH_HLEN] << 8 | frame[ETH_HLEN + 1]) == STIMULUS_APPID) {
            continue;
        }
        uint32_t value = 0;
        while (at < end) {
            value = value << 8 | *at++;
        }
        uint32_t trip = value - first_value;
        if (trip < trips && taken_ns[trip] < 0) {
            struct timespec stamp;
            require(CMSG_FIRSTHDR(&message) != NULL, "time stamp");
            memcpy(&stamp, CMSG_DATA(CMSG_FIRSTHDR(&message)), sizeof stamp);
            taken_ns[trip] = stamp.tv_sec * SECOND_NS + stamp.tv_nsec - (start_ns + trip * period_ns);
            answered++;
        }
    }
}

int main(int count, char **words) {
    usage(count == 4, "goose_probe INTERFACE TRIPS PER_SECOND");
    int wire = open_wire(words[1], GOOSE), on = 1;
    require(setsockopt(wire, SOL_SOCKET, SO_TIMESTAMPNS, &on, sizeof on) == 0, "time stamps");
    trips = atoi(words[2]);
    period_ns = SECOND_NS / atoi(words[3]);
    taken_ns = malloc(trips * sizeof *taken_ns);
    require(taken_ns != NULL, "memory");
    memset(taken_ns, 0xff, trips * sizeof *taken_ns);
    end_with_input();
    keep_time(2);
    say(0);
    /* The kernel takes a moment to begin stamping frames. */
    start_ns = now_ns() + SECOND_NS / 20;
    /* Four octets long, and none that an earlier run has sent. */
    first_value = 0x10000000 + start_ns / 10000 % 0x40000000;
    for (uint32_t trip = 0; trip < trips; trip++) {
        uint8_t frame[LONGEST_FRAME];
        int64_t due_ns = start_ns + trip * period_ns;
        sleep_until(due_ns - SPIN_NS);
        collect(wire);
        size_t length = compose(frame, trip, due_ns);
        while (now_ns() < due_ns) {}
        require(send(wire, frame, length, 0) > 0, "send");
    }
    for (int64_t last_ns = now_ns() + PATIENCE_NS; answered < trips && now_ns() < last_ns; collect(wire)) {
        sleep_until(now_ns() + SECOND_NS / 100);
    }
    for (uint32_t trip = 0; trip < trips; trip++) {
        printf("%lld\n", (long long) taken_ns[trip]);
    }
}
