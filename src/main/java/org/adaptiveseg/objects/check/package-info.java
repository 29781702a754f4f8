/** Internal: checks the objects of a result against a second opinion. */
package org.adaptiveseg.objects.check;
