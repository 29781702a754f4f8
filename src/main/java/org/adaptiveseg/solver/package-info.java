/** Internal: solves one block: initial labels, lambda and the schedule of iterations. */
package org.adaptiveseg.solver;
