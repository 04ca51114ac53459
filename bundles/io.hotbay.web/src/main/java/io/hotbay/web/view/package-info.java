/** What Hotbay's pages show, as values that become JSON. */
@NullMarked
package io.hotbay.web.view;

import org.jspecify.annotations.NullMarked;
