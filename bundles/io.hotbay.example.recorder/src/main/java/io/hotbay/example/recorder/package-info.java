/** Example: a disturbance recorder that writes COMTRADE files. */
@NullMarked
package io.hotbay.example.recorder;

import org.jspecify.annotations.NullMarked;
