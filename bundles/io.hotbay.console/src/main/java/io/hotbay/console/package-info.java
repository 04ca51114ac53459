/** The Gogo shell on a Unix socket, and Hotbay's commands. */
@NullMarked
package io.hotbay.console;

import org.jspecify.annotations.NullMarked;
