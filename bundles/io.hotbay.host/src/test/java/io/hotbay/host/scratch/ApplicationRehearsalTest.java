package io.hotbay.host.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ApplicationRehearsalTest {
    @Test
    void everyOtherRoundTakesTheTripBranch() {
        assertThat(ApplicationRehearsal.run()).isEqualTo(200);
    }
}
