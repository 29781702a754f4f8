/** Internal: the loops over rows of numbers. */
package org.adaptiveseg.kernels;
