/** Java constants from an SCL file. It is copied into vendors' projects, so it uses only the JDK, the loader and the SPI. */
@NullMarked
package io.hotbay.runtime.constants;

import org.jspecify.annotations.NullMarked;
