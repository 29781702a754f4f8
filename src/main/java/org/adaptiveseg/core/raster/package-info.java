/** Internal: images that are read on demand, and their signals. */
package org.adaptiveseg.core.raster;
