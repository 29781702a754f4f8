/** Internal: the class table and the table of images. */
package org.adaptiveseg.result.table;
