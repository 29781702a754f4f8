/** Internal. ImageJ2's Datasets and tables, by reflection, as Maven Central has neither. */
package org.adaptiveseg.io.imagej2;
