/**
 * The public API: start at {@link org.adaptiveseg.AdaptiveSegmentation}. This package and {@code
 * org.adaptiveseg.command} stay compatible from release to release. All others are internal.
 */
package org.adaptiveseg;
