/** Internal: the networks that ship in the jar, as the source of {@code signal=shape}. */
package org.adaptiveseg.learn.shape;
