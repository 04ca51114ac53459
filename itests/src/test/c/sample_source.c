/* Eight merging units in step, each with 4000 frames a second of eight channels. Prints how many frames it has sent. */
#include "wire.h"

#define STREAMS 8
#define CHANNELS 8
#define RATE 4000

static size_t compose(uint8_t *frame, int stream, int sample) {
    char name[] = {'M', 'U', '0' + stream, 0};
    uint8_t *pdu = frame + HEADER_LENGTH;
    uint8_t *all = put_number(pdu + 2, 0x80, 1, 1), *asdu = all + 2;
    uint8_t *at = put_number(put_text(asdu + 2, 0x80, name), 0x82, sample, 2);
    uint8_t *data = put_number(put_number(at, 0x83, 1, 4), 0x85, 2, 1);
    at = data + 2;
    for (int channel = 0; channel < CHANNELS; channel++) {
        at = put(put(at, (sample + 10 * channel) % 80 * 1000, 4), 0, 4);
    }
    close_element(data, 0x87, at);
    close_element(asdu, 0x30, at);
    close_element(all, 0xa2, at);
    close_element(pdu, 0x60, at);
    return close_frame(frame, 0x010ccd040000 + stream, SAMPLES, 0x4000 + stream, at);
}

int main(int count, char **words) {
    usage(count == 3, "sample_source INTERFACE SECONDS");
    int wire = open_wire(words[1], 0);
    int64_t period_ns = SECOND_NS / RATE, samples = atof(words[2]) * RATE;
    end_with_input();
    keep_time(1);
    say(0);
    int64_t first = now_ns() / period_ns + 1;
    for (int64_t sample = first; sample < first + samples; sample++) {
        sleep_until(sample * period_ns);
        for (int stream = 0; stream < STREAMS; stream++) {
            uint8_t frame[LONGEST_FRAME];
            require(send(wire, frame, compose(frame, stream, sample % RATE), 0) > 0, "send");
        }
    }
    say(samples * STREAMS);
}
