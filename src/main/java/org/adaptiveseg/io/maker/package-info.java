/** Internal: what each maker's metadata says about a TIFF's pages. */
package org.adaptiveseg.io.maker;
