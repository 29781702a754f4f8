/** Internal: the file formats that Bio-Formats reads, called by reflection. */
package org.adaptiveseg.io.bioformats;
