/** Internal: finds pixels that are not specimen, such as scale bars. */
package org.adaptiveseg.classes.drawn;
