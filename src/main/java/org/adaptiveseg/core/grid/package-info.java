/** Internal: volumes of floats, blurs and threads. */
package org.adaptiveseg.core.grid;
