/** Internal: finds pixels that are not specimen, such as margins, seams, scale bars and text. */
package org.adaptiveseg.drawn;
