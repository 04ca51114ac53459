/** The shell behind the local console and SSH: roles, auditing, line editing and help. */
@NullMarked
package io.hotbay.console.shell;

import org.jspecify.annotations.NullMarked;
