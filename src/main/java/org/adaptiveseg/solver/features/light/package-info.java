/** Internal: uneven light, and how to remove it. */
package org.adaptiveseg.solver.features.light;
