/** Time on the data thread: its clock, and the work that it does between commands. It uses no other package. */
@NullMarked
package dev.cinnabar.upkeep;

import org.jspecify.annotations.NullMarked;
