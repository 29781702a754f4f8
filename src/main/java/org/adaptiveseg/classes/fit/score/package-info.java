/** Internal: the criterion that chooses among the candidates of a fit. */
package org.adaptiveseg.classes.fit.score;
