/**
 * Internal: OME-Zarr stores. Only {@code Stores} may be used before the libraries are known to be
 * there.
 */
package org.adaptiveseg.io.zarr;
