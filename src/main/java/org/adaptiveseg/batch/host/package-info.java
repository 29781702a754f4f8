/** Internal: what a batch needs from the terminal, from Fiji or from a cluster. */
package org.adaptiveseg.batch.host;
