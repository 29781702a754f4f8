/** Internal: the names of results, and what each was made from. */
package org.adaptiveseg.batch.naming;
