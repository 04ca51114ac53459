package io.hotbay.console.shell;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes out of a command what may be a secret. The change that it makes has an entry of its own in the audit log. */
final class Redaction {
    private static final String SECRET_WORD = "(?:password|passphrase|passwd|secret|token|credential)[\\w.-]*+[\"']?+";
    private static final String REST = "((?:'[^']*+'|\"(?:\\\\.|[^\"\\\\])*+\"|\\\\.|[^;|&\\n])*+)";
    private static final Pattern MAYBE_SECRET = Pattern.compile(
            "(?is)(config:set(?:\\s++--json)?+\\s++[^\\s=;|&]++|user:[\\w-]++|" + SECRET_WORD + ')' + REST);
    private static final Pattern NAMES_SECRET = Pattern.compile("(?is)(?<!user:|--)" + SECRET_WORD + "[\\s=]++\\S");

    private static final Pattern SETTING = Pattern.compile("(?i)config:set(?:\\s++--json)?+\\s++[\"']?+([^\\s\"'=]++)");

    private Redaction() {}

    static String of(String command) {
        return MAYBE_SECRET
                .matcher(command)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(2).isBlank() ? found.group() : found.group(1) + " (hidden)"));
    }

    /** Says whether a line stays out of the user's own history, which is less strict. */
    static boolean namesSecret(String line, Predicate<String> isSecretSetting) {
        return NAMES_SECRET.matcher(line).find()
                || SETTING.matcher(line).results().anyMatch(found -> isSecretSetting.test(found.group(1)));
    }
}
