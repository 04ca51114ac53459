package io.hotbay.console.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RedactionTest {
    @Test
    void whatMayBeASecretIsHiddenAndTheNextCommandIsNot() {
        assertThat(Redaction.of("config:set a.pin '12;34'; stop 5")).isEqualTo("config:set a.pin (hidden); stop 5");
        assertThat(Redaction.of("config:set a.pin=1234")).isEqualTo("config:set a.pin (hidden)");
        assertThat(Redaction.of("config:set --json a.pin 1234")).isEqualTo("config:set --json a.pin (hidden)");
        assertThat(Redaction.of("user:add eve viewer \"a\\\"|b\" | grep x")).isEqualTo("user:add (hidden)| grep x");
        assertThat(Redaction.of("$d put 'keyPassword' abc")).isEqualTo("$d put 'keyPassword' (hidden)");
        assertThat(Redaction.of("user:list")).isEqualTo("user:list");
        assertThat(Redaction.of("ied:set A/B.C 1")).isEqualTo("ied:set A/B.C 1");
    }

    @Test
    void theLongestLineIsNoTrouble() {
        assertThat(Redaction.of("token " + "x\\ ".repeat(Dialogue.LONGEST_LINE)))
                .isEqualTo("token (hidden)");
    }

    @Test
    void theHistoryKeepsAllButLinesThatNameASecret() {
        TypedLines history = new TypedLines("com.acme.pin"::equals);
        history.add("whoami; config:set --json 'com.acme.pin' 1234");
        history.add("config:set io.hotbay.mms.port 102");
        history.add("config:set io.hotbay.mms.password abc");
        history.add("user:password eve");
        assertThat(history.lines()).containsExactly("config:set io.hotbay.mms.port 102", "user:password eve");
    }
}
