/** Example: currents, voltages, power and frequency from sampled values. */
@NullMarked
package io.hotbay.example.measurement;

import org.jspecify.annotations.NullMarked;
