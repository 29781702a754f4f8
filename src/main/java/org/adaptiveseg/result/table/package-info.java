/** Internal: the class table. */
package org.adaptiveseg.result.table;
