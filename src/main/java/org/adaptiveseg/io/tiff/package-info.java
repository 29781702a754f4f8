/** Internal: the TIFF container: its pages, codecs and pixels. */
package org.adaptiveseg.io.tiff;
