/** Internal: images that are read on demand. */
package org.adaptiveseg.core.raster;
