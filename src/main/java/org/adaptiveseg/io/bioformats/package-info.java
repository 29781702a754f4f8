/** Internal: other formats, through Bio-Formats by reflection. */
package org.adaptiveseg.io.bioformats;
