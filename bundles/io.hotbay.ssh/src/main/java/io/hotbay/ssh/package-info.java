/** Gogo over SSH, and uploads by SFTP and SCP, on Apache MINA SSHD. */
@NullMarked
package io.hotbay.ssh;

import org.jspecify.annotations.NullMarked;
