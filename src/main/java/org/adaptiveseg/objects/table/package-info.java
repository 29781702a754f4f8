/** Internal: the tables of objects and of spots. */
package org.adaptiveseg.objects.table;
