/** Internal: class parameters, and the costs that follow from them. */
package org.adaptiveseg.classes.costs;
