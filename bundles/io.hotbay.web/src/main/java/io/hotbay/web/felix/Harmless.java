package io.hotbay.web.felix;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.felix.webconsole.servlet.RequestVariableResolver;
import org.jspecify.annotations.Nullable;
import org.owasp.encoder.Encode;

/**
 * Felix's scripts put some texts of a manifest or a component into the page as HTML, and others as text. This makes them
 * read the same either way: a word joiner, which has no width, follows each {@code <} so that it opens no tag, and
 * quotation marks that could end an attribute are curled.
 */
final class Harmless {
    private static final Pattern OWN_LINK_OR_TAG =
            Pattern.compile("<a href='" + Menu.ROOT + "/(?:bundles|services)/\\d+'>[^<]*</a>|<");
    private static final Pattern JAVASCRIPT_ESCAPE = Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|([-/\\\\]))");
    private static final Gson JSON = new Gson().newBuilder().serializeNulls().create();

    private Harmless() {}

    /** The variables of a page's template, which Felix pastes into its script. */
    static final class Variables extends RequestVariableResolver {
        private static final long serialVersionUID = 1L;
        private static final Set<String> DATA = Set.of("__data__", "__bundles__");

        private final RequestVariableResolver original;

        /** Takes the place of Felix's own, into which Felix still puts the roots. */
        Variables(RequestVariableResolver original) {
            this.original = original;
        }

        @Override
        public @Nullable String resolve(String variable) {
            String value = containsKey(variable) ? super.resolve(variable) : original.resolve(variable);
            if (value == null) {
                return null;
            }
            return switch (variable) {
                // The script would go there, wherever that is.
                case "configurationReferer" -> "";
                case "selectedPid" -> Encode.forJavaScript(value);
                default -> DATA.contains(variable) ? json(value) : value;
            };
        }
    }

    /** Returns the document with each text made harmless, and fit to stand inside a script element. */
    static String json(String document) {
        return JSON.toJson(of(JsonParser.parseString(document), false));
    }

    /** Felix puts only the members of objects into attributes; the lines of a list keep their quotation marks. */
    private static JsonElement of(JsonElement element, boolean isLine) {
        if (element instanceof JsonArray array) {
            JsonArray copy = new JsonArray();
            array.forEach(each -> copy.add(of(each, true)));
            return copy;
        }
        if (element instanceof JsonObject object) {
            JsonObject copy = new JsonObject();
            object.asMap().forEach((key, value) -> copy.add(withoutTags(key), of(value, false)));
            return copy;
        }
        if (element instanceof JsonPrimitive primitive && primitive.isString()) {
            String text = primitive.getAsString();
            return new JsonPrimitive(withoutTags(
                    isLine ? text : unescaped(text).replace('"', '”').replace('\'', '’')));
        }
        return element;
    }

    /** The bundle page escapes a description for JavaScript, and then shows the backslashes. */
    private static String unescaped(String text) {
        return JAVASCRIPT_ESCAPE
                .matcher(text)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        escape.group(1) == null
                                ? escape.group(2)
                                : Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    private static String withoutTags(String text) {
        return OWN_LINK_OR_TAG
                .matcher(text)
                .replaceAll(found -> found.group().length() == 1 ? "<\u2060" : Matcher.quoteReplacement(found.group()));
    }
}
