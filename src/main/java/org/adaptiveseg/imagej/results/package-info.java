/** Internal: result windows and tables. */
package org.adaptiveseg.imagej.results;
