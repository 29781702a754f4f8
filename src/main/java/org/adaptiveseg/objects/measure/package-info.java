/** Internal: the measures of an object, each added up run by run. */
package org.adaptiveseg.objects.measure;
