/** Internal: an open image, its selections and its calibration as rasters. */
package org.adaptiveseg.app.imagej.image;
