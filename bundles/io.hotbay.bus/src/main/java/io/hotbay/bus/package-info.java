/** What GOOSE and sampled values share: the frame's header, finding a stream, and saying why a message was dropped. */
@NullMarked
package io.hotbay.bus;

import org.jspecify.annotations.NullMarked;
