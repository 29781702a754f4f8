/** Internal: cuts a frame into blocks with margins. */
package org.adaptiveseg.solver.tiling;
