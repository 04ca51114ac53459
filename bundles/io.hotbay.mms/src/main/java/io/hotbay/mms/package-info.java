/** The MMS server of IEC 61850-8-1: its settings, its machine and its rehearsal. */
@NullMarked
package io.hotbay.mms;

import org.jspecify.annotations.NullMarked;
