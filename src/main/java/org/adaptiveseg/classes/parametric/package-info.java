/** Internal: the fitted, fixed, given and the paper's sources of classes. */
package org.adaptiveseg.classes.parametric;
