/** The TCP port. It owns every socket, so connections outlive the protocols that use them. */
@NullMarked
package io.hotbay.port.tcp;

import org.jspecify.annotations.NullMarked;
