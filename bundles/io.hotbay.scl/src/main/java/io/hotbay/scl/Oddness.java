package io.hotbay.scl;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Counts what would be strange in a text if it were Western, or Chinese. Many byte sequences are valid as either, and
 * the true reading is nearly always the less strange. A sample holds one character for each byte.
 */
final class Oddness {
    private static final Pattern HIGH_RUN = Pattern.compile("[\\x80-\\xff]+");
    private static final String LETTERS = "ÀÁÃÄÅÆÇÈÉÊÍÑÓÕÖØÚÜßàáâãäåæçèéêëíîïñòóôõöøùúûü";

    /** With the euro sign, ellipsis, quotes and dashes of windows-1252, and the no-break space. */
    private static final String SIGNS = "°µ²³±©®§·½«»\u0080\u0085\u0091\u0092\u0093\u0094\u0096\u0097\u00a0";

    private Oddness() {}

    /** Accented letters stand alone or in pairs within words, and a capital never follows a small one. */
    static int asWestern(String sample) {
        int oddness = 0;
        for (Matcher run = HIGH_RUN.matcher(sample); run.find(); ) {
            int letters = 0;
            for (int i = run.start(); i < run.end(); i++) {
                char c = sample.charAt(i);
                boolean isLetter = LETTERS.indexOf(c) >= 0;
                boolean afterSmall = i > 0 && Character.isLowerCase(sample.charAt(i - 1));
                letters += isLetter ? 1 : 0;
                oddness += (isLetter ? afterSmall && Character.isUpperCase(c) : SIGNS.indexOf(c) < 0) ? 1 : 0;
            }
            int length = run.end() - run.start();
            boolean inWord = length > 2 || isLetter(sample, run.start() - 1) || isLetter(sample, run.end());
            oddness += (length - 1) / 2 + (letters > 0 && (letters < length || !inWord) ? 1 : 0);
        }
        return oddness;
    }

    /** Chinese text keeps to the first level of GB 2312, and does not stand inside a word of small letters. */
    static int asChinese(String sample) {
        int oddness = 0;
        int i = 0;
        while (i + 1 < sample.length()) {
            if (sample.charAt(i) < 0x80) {
                i++;
                continue;
            }
            char second = sample.charAt(i + 1);
            if (second >= '0' && second <= '9') {
                // GB 18030 has four bytes for what GBK lacks, such as the square in a unit.
                i += 4;
                continue;
            }
            boolean inWord = isSmall(sample, i + 1) || (isSmall(sample, i - 1) && isSmall(sample, i - 2));
            oddness += isCommon(sample.charAt(i), second) ? 0 : inWord ? 2 : 1;
            i += 2;
        }
        return oddness;
    }

    /** Returns whether two bytes are a sign, a letter of an alphabet or one of the 3755 most used characters. */
    private static boolean isCommon(char first, char second) {
        return second >= 0xa1 && ((first >= 0xa1 && first <= 0xa8) || (first >= 0xb0 && first <= 0xd7));
    }

    private static boolean isSmall(String sample, int index) {
        return isLetter(sample, index) && sample.charAt(index) >= 'a';
    }

    private static boolean isLetter(String sample, int index) {
        return index >= 0
                && index < sample.length()
                && sample.charAt(index) < 0x80
                && Character.isLetter(sample.charAt(index));
    }
}
