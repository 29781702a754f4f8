/** Internal: TIFF. */
package org.adaptiveseg.io.tiff;
