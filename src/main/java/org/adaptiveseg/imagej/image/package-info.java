/** Internal: an open image, its selections and its calibration as rasters. */
package org.adaptiveseg.imagej.image;
