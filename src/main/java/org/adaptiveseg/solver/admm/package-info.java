/** Internal: the ADMM iterations, on given costs and weights. */
package org.adaptiveseg.solver.admm;
