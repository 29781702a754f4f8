/** Internal: from channels to features. */
package org.adaptiveseg.solver.features;
