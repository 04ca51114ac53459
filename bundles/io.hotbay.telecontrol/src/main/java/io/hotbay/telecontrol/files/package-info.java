/** File transfer in both directions, on the core's file service. */
@NullMarked
package io.hotbay.telecontrol.files;

import org.jspecify.annotations.NullMarked;
