/** Sampled values (IEC 61850-9-2, its light edition, and IEC 61869-9). */
@NullMarked
package io.hotbay.sv;

import org.jspecify.annotations.NullMarked;
