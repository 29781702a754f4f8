/**
 * Internal: corrects a result with strokes, near each stroke and where the image looks the same.
 */
package org.adaptiveseg.learn.correction;
