/** The application functions of IEC 60870-5-101 (clause 7.4), which know nothing of the link that carries them. */
@NullMarked
package io.hotbay.telecontrol;

import org.jspecify.annotations.NullMarked;
