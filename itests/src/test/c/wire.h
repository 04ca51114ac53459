/* What the benchmark's programs share: a packet socket, the clock, and enough BER to write GOOSE and samples. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <linux/if_ether.h>
#include <linux/if_packet.h>
#include <net/if.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#define GOOSE 0x88b8
#define SAMPLES 0x88ba
#define STIMULUS_APPID 1
#define ANSWER_APPID 2
#define SECOND_NS 1000000000LL
#define LONGEST_FRAME 2048

static inline void require(int holds, const char *what) {
    if (!holds) {
        perror(what);
        exit(1);
    }
}

static inline void usage(int holds, const char *text) {
    if (!holds) {
        fprintf(stderr, "usage: %s\n", text);
        exit(2);
    }
}

/* Tells the benchmark that it may go on. */
static inline void say(long long number) {
    printf("%lld\n", number);
    fflush(stdout);
}

static inline void *exit_at_end_of_input(void *unused) {
    while (getchar() != EOF) {}
    exit(0);
    return unused;
}

/* So that no program outlives a benchmark that was killed. */
static inline void end_with_input(void) {
    pthread_t thread;
    require(pthread_create(&thread, NULL, exit_at_end_of_input, NULL) == 0, "thread");
}

/* Opens a socket that receives one EtherType, or with 0 only sends. It gets as much buffer as Hotbay's. */
static inline int open_wire(const char *name, int type) {
    int index = if_nametoindex(name), room = 8 << 20;
    require(index != 0, name);
    int wire = socket(AF_PACKET, SOCK_RAW, 0);
    require(wire >= 0, "packet socket");
    if (setsockopt(wire, SOL_SOCKET, SO_RCVBUFFORCE, &room, sizeof room) != 0) {
        setsockopt(wire, SOL_SOCKET, SO_RCVBUF, &room, sizeof room);
    }
    struct packet_mreq groups = {.mr_ifindex = index, .mr_type = PACKET_MR_ALLMULTI};
    require(setsockopt(wire, SOL_PACKET, PACKET_ADD_MEMBERSHIP, &groups, sizeof groups) == 0, "multicast");
    struct sockaddr_ll address = {.sll_family = AF_PACKET, .sll_protocol = htons(type), .sll_ifindex = index};
    require(bind(wire, (struct sockaddr *) &address, sizeof address) == 0, name);
    return wire;
}

/* The time of day, because that is what the kernel stamps frames with. */
static inline int64_t now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return now.tv_sec * SECOND_NS + now.tv_nsec;
}

static inline void sleep_until(int64_t due_ns) {
    struct timespec due = {due_ns / SECOND_NS, due_ns % SECOND_NS};
    clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &due, NULL);
}

/* A generator stands for another device, which this machine's load would not delay. It runs without the priority too. */
static inline void keep_time(int priority) {
    struct sched_param parameter = {.sched_priority = priority};
    prctl(PR_SET_TIMERSLACK, 1);
    sched_setscheduler(0, SCHED_FIFO, &parameter);
}

static inline uint8_t *put(uint8_t *at, uint64_t value, int octets) {
    while (octets-- > 0) {
        *at++ = value >> 8 * octets;
    }
    return at;
}

static inline uint8_t *put_number(uint8_t *at, int tag, uint64_t value, int octets) {
    return put(put(at, tag << 8 | octets, 2), value, octets);
}

static inline uint8_t *put_text(uint8_t *at, int tag, const char *text) {
    return mempcpy(put(at, tag << 8 | strlen(text), 2), text, strlen(text));
}

/* Sets the length of the element at `start`, whose content is shorter than 128 octets and ends at `end`. */
static inline void close_element(uint8_t *start, int tag, const uint8_t *end) {
    put(start, tag << 8 | (end - start - 2), 2);
}

#define HEADER_LENGTH 26

/* Writes the addresses, a priority tag and the APPID header before a PDU that ends at `end`; returns the length. */
static inline size_t close_frame(uint8_t *frame, uint64_t group, int type, int appid, const uint8_t *end) {
    uint8_t *at = put(put(frame, group, 6), 0x02005e000001, 6);
    at = put(put(put(at, 0x81008000, 4), type, 2), appid, 2);
    put(put(at, end - frame - 18, 2), 0, 4);
    return end - frame;
}
