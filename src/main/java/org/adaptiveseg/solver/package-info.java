/** Internal: ADMM on given costs and weights. It knows nothing of images or of classes. */
package org.adaptiveseg.solver;
