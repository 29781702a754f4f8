/** Internal: the loops over rows of numbers. */
package org.adaptiveseg.core.kernels;
