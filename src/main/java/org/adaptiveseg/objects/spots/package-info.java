/** Internal: finds spots. */
package org.adaptiveseg.objects.spots;
