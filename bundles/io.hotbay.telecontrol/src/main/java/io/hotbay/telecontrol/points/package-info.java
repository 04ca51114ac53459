/** The point list, which ties information object addresses to the data model. */
@NullMarked
package io.hotbay.telecontrol.points;

import org.jspecify.annotations.NullMarked;
