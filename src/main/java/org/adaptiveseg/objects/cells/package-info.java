/** Grows cells and rings from objects, and finds the background outside them. */
package org.adaptiveseg.objects.cells;
