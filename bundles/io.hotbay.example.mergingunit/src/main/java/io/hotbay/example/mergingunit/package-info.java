/** Example: a merging unit that simulates a feeder's load and faults. */
@NullMarked
package io.hotbay.example.mergingunit;

import org.jspecify.annotations.NullMarked;
