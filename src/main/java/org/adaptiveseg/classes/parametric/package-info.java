/** Internal: the fitted, fixed, given and the paper's sources. */
package org.adaptiveseg.classes.parametric;
