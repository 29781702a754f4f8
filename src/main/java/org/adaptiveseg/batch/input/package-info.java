/** Internal: lists and opens the inputs, with their masks and seeds. */
package org.adaptiveseg.batch.input;
