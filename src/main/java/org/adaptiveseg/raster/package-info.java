/** Internal: images of any origin, read and written a rectangle at a time. */
package org.adaptiveseg.raster;
