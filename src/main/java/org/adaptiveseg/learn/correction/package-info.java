/**
 * Corrects the result that would come without strokes: near each stroke, and where the image looks
 * the same.
 */
package org.adaptiveseg.learn.correction;
