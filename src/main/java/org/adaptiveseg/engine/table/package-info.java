/** Internal: the class table. */
package org.adaptiveseg.engine.table;
