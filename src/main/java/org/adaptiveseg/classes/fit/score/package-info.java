/** Internal: the criterion that chooses among them. */
package org.adaptiveseg.classes.fit.score;
