/** Internal: finds and measures objects tile by tile, and joins those that cross tiles. */
package org.adaptiveseg.objects;
