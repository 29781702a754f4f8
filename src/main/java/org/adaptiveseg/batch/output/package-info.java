/** Internal: writes results so that each appears whole or not at all; the summary. */
package org.adaptiveseg.batch.output;
