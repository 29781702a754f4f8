/** Internal: the source of objects that splits classes, and joins the objects that cross tiles. */
package org.adaptiveseg.objects.watershed;
