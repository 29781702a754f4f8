/** Internal: result windows and tables. */
package org.adaptiveseg.app.imagej.results;
