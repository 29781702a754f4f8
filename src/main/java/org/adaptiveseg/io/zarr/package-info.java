/** Internal: OME-Zarr. */
package org.adaptiveseg.io.zarr;
