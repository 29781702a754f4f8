/** Internal: PNG files. */
package org.adaptiveseg.io.png;
