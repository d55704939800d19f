/** The core's fields of INFO. It reads from the packages that it reports on, and none of them uses it. */
@NullMarked
package dev.cinnabar.report;

import org.jspecify.annotations.NullMarked;
