package io.hotbay.telecontrol;

/** The data that a link asks for. Only an unbalanced link tells the classes apart. */
public enum Wanted {
    CLASS_1,
    CLASS_2,
    ANY
}
