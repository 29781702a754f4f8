/** Internal: the sources of classes and of objects that take the user's objects as they are. */
package org.adaptiveseg.objects.given;
