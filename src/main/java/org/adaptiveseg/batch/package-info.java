/** Internal: many files to many results, here or on a cluster. */
package org.adaptiveseg.batch;
