/** GOOSE (IEC 61850-8-1, clause 18): publishers from the control blocks, and subscribers from the inputs. */
@NullMarked
package io.hotbay.goose;

import org.jspecify.annotations.NullMarked;
