/** Internal: opens a file, by its content. */
package org.adaptiveseg.io;
