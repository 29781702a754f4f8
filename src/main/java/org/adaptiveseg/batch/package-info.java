/** Internal: many files to many results, for the command line and the folder command alike. */
package org.adaptiveseg.batch;
